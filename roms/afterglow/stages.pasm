; The stages, side by side. A letter is a brick of that colour, s is steel, which takes two hits, and * is a bomb.

.const BRICK_LETTERS "roygbpsc*"    ; in the order of their tiles; c is cracked steel
.const STAGE_COUNT 6
.const STAGES `
............. ......p...... .....yyy..... ..rrr...rrr.. *bbbbb*bbbbb* s.s.s...s.s.s
............. ..b..ppp..b.. ...yyyyyyy... .rooor.rooor. p*ggg*g*ggg*p sssss...sssss
.rrrrr*rrrrr. .bbb.p*p.bbb. ..ooo***ooo.. .ro*ooroo*or. pp*y*yyy*y*pp sbbbs.y.sgggs
.ooooooooooo. bb*bbpppbb*bb ..ooooooooo.. .royyy*yyyor. ppp*ooooo*ppp sb*bsyoysg*gs
.yy*yyyyy*yy. .bbb.ggg.bbb. ..rrrrrrrrr.. ..royyyyyor.. ppppp...ppppp sbbbso*osgggs
.ggggggggggg. ..b.gg*gg.b.. ............. ...royyyor... sss.......sss spppsrrrsppps
.bbbbb*bbbbb. .....ggg..... sss.sssss.sss ....ro*or.... ............. sp*psrrrsp*ps
............. ......g...... ............. .....ror..... ....ss*ss.... sssss...sssss
............. ............. ..bbb...bbb.. ......s...... ............. .............
`
