/* make install, uninstall, deb, dist and setup. */
#include "tests/support/shell.h"

/* make gets copies of the programs, and is told that they are up to date, so the running build is left alone. */
#define MAKE "env -u DESTDIR -u PREFIX make -s -C \"$TOP\" -o all BUILD=\"$PWD/built\" "
#define STAGED "DESTDIR=\"$PWD/a stage\" PREFIX=/opt/cad "

static void copy_programs(Shell *sh)
{
    assert_runs(sh, 0,
                "mkdir built && cp $(type -P synth2cadi cadi amrf2step) built &&"
                "{ [[ -z $KERNEL ]] || cp \"$(type -P cadi-kernel)\" built; }");
}

static void install(Shell *sh)
{
    copy_programs(sh);
    assert_runs(sh, 0, "umask 077; " MAKE STAGED "install");
}

SHELL_TEST(install_puts_each_program_with_its_page_and_completion_under_destdir)
{
    install(sh);
    assert_runs(sh, 0,
                "cd 'a stage/opt/cad' && for name in synth2cadi cadi amrf2step; do\n"
                "    bin/$name --version && cmp share/man/man1/$name.1 \"$TOP/doc/man/$name.1\" &&\n"
                "    (source share/bash-completion/completions/$name && complete -p $name) || exit\n"
                "done");
    assert_runs(sh, 0,
                "cd 'a stage/opt/cad/share/doc/synth2cadi' && diff -r testparts \"$PARTS\" &&"
                "diff -r -x man doc \"$TOP/doc\"");
    assert_runs(sh, 0, "find 'a stage' ! -perm -a+r -o -perm /go+w -o -type f ! -path 'a stage/opt/cad/*'");
    assert_string_equal(sh->out, "");
}

SHELL_TEST(an_installation_that_was_moved_finds_its_kernel)
{
    if (shell_run(sh, "[[ $KERNEL ]]") != 0)
        skip();
    install(sh);
    assert_runs(sh, 0,
                "rm -r built && mv 'a stage/opt/cad' moved && ln -s moved/bin/cadi link &&"
                "./link convert moved/share/doc/synth2cadi/testparts/test_part.syn -o part.step");
    assert_contains(shell_read(sh, "part.step"), "MANIFOLD_SOLID_BREP");
}

SHELL_TEST(uninstall_removes_what_was_installed_and_nothing_else)
{
    install(sh);
    assert_runs(sh, 0, "touch 'a stage/opt/cad/bin/other' && " MAKE STAGED "uninstall && " MAKE STAGED "uninstall");
    assert_runs(sh, 0, "find 'a stage' ! -type d -o -name synth2cadi");
    assert_string_equal(sh->out, "a stage/opt/cad/bin/other\n");
}

SHELL_TEST(the_debian_package_names_its_libraries_and_holds_working_programs)
{
    if (shell_run(sh, "command -v dpkg-shlibdeps && dpkg-query -W libc6") != 0)
        skip();
    copy_programs(sh);
    assert_runs(sh, 0, "umask 077; " MAKE "deb MAINTAINER='Tester <tester@localhost>'");
    assert_runs(sh, 0, "dpkg-deb --field built/*.deb Maintainer Depends");
    assert_contains(sh->out, "Maintainer: Tester <tester@localhost>\n");
    assert_contains(sh->out, "libc6 (>= ");
    assert_contains(sh->out, "libpng");
    assert_runs(sh, 0, "[[ -z $KERNEL ]] || dpkg-deb --field built/*.deb Depends | grep libocct");
    assert_runs(sh, 0, "dpkg-deb --contents built/*.deb | cut -d' ' -f1,2 | LC_ALL=C sort -u");
    assert_string_equal(sh->out, "-rw-r--r-- root/root\n-rwxr-xr-x root/root\ndrwxr-xr-x root/root\n");
    assert_runs(sh, 0,
                "dpkg-deb --raw-extract built/*.deb root && cd root && md5sum --quiet --check DEBIAN/md5sums &&"
                "gzip --test usr/share/man/man1/cadi.1.gz &&"
                "usr/bin/synth2cadi usr/share/doc/synth2cadi/testparts/test_part.syn | cadi compare - "
                "\"$PARTS/test_part.cad\"");
}

SHELL_TEST(the_tarball_holds_only_tracked_files_and_makes_itself_again_without_git)
{
    if (shell_run(sh, "command -v git") != 0)
        skip();
    assert_runs(sh, 0,
                "unset ${!GIT_*}; export HOME=$PWD; mkdir checkout unpacked && cd checkout &&\n"
                "cp -r \"$TOP\"/{Makefile,src,primitives,writers,tests,testparts,doc,.ci,.clang-format} . &&\n"
                "touch README.md && git init -q && git add . && touch testparts/private.syn &&\n"
                "make -s dist BUILD=../first && tar -xzf ../first/*.tar.gz -C ../unpacked &&\n"
                "diff -r -x .git . ../unpacked/synth2cadi-*; [[ $? == 1 ]]");
    assert_string_equal(sh->out, "Only in ./testparts: private.syn\n");
    assert_runs(sh, 0, "make -s -C unpacked/* dist BUILD=../../second && cmp first/*.tar.gz second/*.tar.gz");
}

SHELL_TEST(setup_lists_the_packages_where_there_is_no_apt)
{
    assert_runs(sh, 0,
                "mkdir bin && ln -s $(type -P make sh sed dirname) bin && PATH=$PWD/bin make -s -C \"$TOP\" setup |"
                "tee listed && diff <(grep -v '^#' \"$TOP/src/packaging/packages.txt\") <(sed -n 's/^  //p' listed)");
    assert_contains(sh->out, "no apt");
    assert_contains(sh->out, "  flex ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(install_puts_each_program_with_its_page_and_completion_under_destdir),
        shell_test(an_installation_that_was_moved_finds_its_kernel),
        shell_test(uninstall_removes_what_was_installed_and_nothing_else),
        shell_test(the_debian_package_names_its_libraries_and_holds_working_programs),
        shell_test(the_tarball_holds_only_tracked_files_and_makes_itself_again_without_git),
        shell_test(setup_lists_the_packages_where_there_is_no_apt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
