#!/usr/bin/env bash
# Makes the packages, and uses the program from each of them outside the checkout, with no Go on the path.
set -euo pipefail
rm -rf dist
make dist RELEASE_FLAGS=
dist=$PWD/dist
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

dpkg-deb --extract "$dist"/*.deb deb
mkdir tarball
tar -xzf "$dist"/*.tar.gz -C tarball --strip-components 1
dpkg-deb --field "$dist"/*.deb Depends | grep libportaudio2
desktop-file-validate deb/usr/share/applications/prometeu-emu.desktop

for root in deb/usr tarball; do
	emu() { env -i PATH="$work/$root/bin" prometeu-emu "$@"; }
	rm -rf game
	emu --version
	emu run "$(emu list | awk 'NR == 1 { print $1 }')" --headless --frames 60
	emu new game
	emu run game --headless --frames 60 --record game.pmv
	emu verify game.pmv
	emu profile game.pmv >/dev/null
done
