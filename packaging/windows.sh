#!/bin/sh
# Cross-compiles the Windows program with its window: windows.sh FOLDER
# Debian has no PortAudio for mingw-w64, so the program is linked against an import library made from the
# header, and needs libportaudio.dll beside it.
set -eu
packaging/setup.sh windows
mkdir -p "$1/portaudio"
out=$(cd "$1" && pwd)
lib=$out/portaudio

cp "$(pkg-config --variable=includedir portaudio-2.0)/portaudio.h" "$lib/"
{
	echo EXPORTS
	x86_64-w64-mingw32-gcc -E -P "$lib/portaudio.h" | grep -o 'Pa_[A-Za-z]*' | sort -u
} >"$lib/portaudio.def"
x86_64-w64-mingw32-dlltool --input-def "$lib/portaudio.def" --dllname libportaudio.dll --output-lib "$lib/libportaudio.a"
cat >"$lib/portaudio-2.0.pc" <<'PC'
Name: PortAudio
Description: Import library
Version: 19
Cflags: -I${pcfiledir}
Libs: -L${pcfiledir} -lportaudio
PC

PKG_CONFIG_LIBDIR=$lib PKG_CONFIG_PATH='' CC=x86_64-w64-mingw32-gcc CGO_ENABLED=1 GOOS=windows GOARCH=amd64 \
	"${GO:-go}" build -o "$out/prometeu-emu.exe" ./cmd/prometeu-emu
echo "$1/prometeu-emu.exe"
