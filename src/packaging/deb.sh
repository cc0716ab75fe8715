#!/bin/sh
# deb.sh BUILD VERSION: packs what is installed under BUILD/deb/debian/synth2cadi, the place where dpkg-shlibdeps
# looks for a package's files, as BUILD/synth2cadi_VERSION_ARCHITECTURE.deb. It needs no privileges.
set -eu
umask 022
build=$1 version=$2
architecture=$(dpkg --print-architecture)

# dpkg requires a maintainer. The project has no address, so this is whoever builds the package.
if [ -z "${MAINTAINER:-}" ]; then
    name=$(git config user.name 2>/dev/null || id -un)
    address=$(git config user.email 2>/dev/null || echo "$(id -un)@$(uname -n)")
    MAINTAINER="$name <$address>"
fi

cd "$build/deb"
root=debian/synth2cadi
mkdir $root/DEBIAN
find $root -type d -exec chmod 00755 {} +
find $root -type f -perm -u+x -exec strip --remove-section=.comment {} +
gzip -9n $root/usr/share/man/man1/*.1

printf 'Source: synth2cadi\n\nPackage: synth2cadi\nArchitecture: any\n' >debian/control
libraries=$(find $root -type f -perm -u+x -exec dpkg-shlibdeps -O {} +)

(cd $root && find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum) >$root/DEBIAN/md5sums
cat >$root/DEBIAN/control <<END
Package: synth2cadi
Version: $version
Architecture: $architecture
Maintainer: $MAINTAINER
Installed-Size: $(du -sk --apparent-size $root/usr | cut -f1)
Depends: ${libraries#shlibs:Depends=}
Suggests: bash-completion, parallel
Section: science
Priority: optional
Description: get solid models out of old CSG formats
 synth2cadi converts Synthavision and COMGEOM decks to CAD*I neutral files.
 cadi checks, measures, compares, draws and converts all three formats.
 amrf2step translates AMRF part models to STEP.
END
dpkg-deb --root-owner-group --build $root "../synth2cadi_${version}_$architecture.deb"
