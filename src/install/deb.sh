#!/bin/sh
# deb.sh ROOT VERSION FOLDER: makes a Debian package in FOLDER of the tree that was installed under ROOT.
set -eu
umask 022

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$1" && pwd)
version=$2
package=$3/isiscope_${version}_$(dpkg --print-architecture).deb

strip --strip-unneeded "$root/usr/bin/isiscope" "$root"/usr/lib/*/libisiscope.so.*.*
strip --strip-debug "$root"/usr/lib/*/libisiscope.a
gzip -9n "$root"/usr/share/man/man*/*
size=$(du -sk "$root" | cut -f1)

# dpkg-shlibdeps wants to run in a source package.
source=$root.source
mkdir -p "$root/DEBIAN" "$source/debian"
printf 'Source: isiscope\n\nPackage: isiscope\nArchitecture: any\n' >"$source/debian/control"
depends=$(cd "$source" && dpkg-shlibdeps -O "$root/usr/bin/isiscope" "$root"/usr/lib/*/libisiscope.so.*.*)
rm -r "$source"

sed -e "s/@VERSION@/$version/" -e "s/@ARCHITECTURE@/$(dpkg --print-architecture)/" -e "s/@SIZE@/$size/" \
    -e "s/@DEPENDS@/${depends#shlibs:Depends=}/" "$here/control.in" >"$root/DEBIAN/control"
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
echo "libisiscope 0 isiscope (>= $version)" >"$root/DEBIAN/shlibs"
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums)
find "$root" -type d -exec chmod 00755 {} +
dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
echo "$package"
