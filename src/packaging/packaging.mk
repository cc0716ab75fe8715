# Installing, and the two forms of a release. doc/install.md describes them.

PREFIX ?= /usr/local
RELEASE := synth2cadi-$(VERSION)

# cadi finds its kernel from its own place, so bin and libexec cannot be moved apart. Not every shell expands the
# tilde in PREFIX=~/.local.
INSTALL_ROOT = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))
INSTALL_KERNEL = $(INSTALL_ROOT)/libexec/synth2cadi
INSTALL_MAN = $(INSTALL_ROOT)/share/man/man1
INSTALL_COMPLETIONS = $(INSTALL_ROOT)/share/bash-completion/completions
INSTALL_MANUAL = $(INSTALL_ROOT)/share/doc/synth2cadi

PROGRAM_NAMES := $(notdir $(PROGRAMS))
MAN_PAGES := $(wildcard doc/man/*.1)
# These keep their paths, so that the links between the pages hold.
MANUAL := $(wildcard README.md doc/*.* doc/*/*.png testparts/*.*)

.PHONY: install uninstall deb dist distcheck

install: all ## install under PREFIX (/usr/local), below DESTDIR if that is set
	install -D -m 755 -t "$(INSTALL_ROOT)/bin" $(PROGRAMS)
	$(if $(KERNEL),install -D -m 755 -t "$(INSTALL_KERNEL)" $(KERNEL))
	install -D -m 644 -t "$(INSTALL_MAN)" $(MAN_PAGES)
	for name in $(PROGRAM_NAMES); do \
	    install -D -m 644 src/packaging/completion.bash "$(INSTALL_COMPLETIONS)/$$name" || exit; done
	for file in $(MANUAL); do install -D -m 644 $$file "$(INSTALL_MANUAL)/$$file" || exit; done

uninstall: ## remove what install put there
	rm -f $(PROGRAM_NAMES:%="$(INSTALL_ROOT)/bin/%") $(PROGRAM_NAMES:%="$(INSTALL_COMPLETIONS)/%") \
	    $(MAN_PAGES:doc/man/%="$(INSTALL_MAN)/%") "$(INSTALL_KERNEL)/cadi-kernel"
	for file in $(MANUAL); do rm -f "$(INSTALL_MANUAL)/$$file" || exit; done
	for folder in "$(INSTALL_KERNEL)" "$(INSTALL_MANUAL)"; do \
	    [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete || exit; done

deb: all ## build a Debian package
	rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory -s -o all install DESTDIR=$(BUILD)/deb/debian/synth2cadi PREFIX=/usr
	sh src/packaging/deb.sh $(BUILD) $(VERSION)

dist: ## pack the sources in a tarball
	@mkdir -p $(BUILD)
	bash src/packaging/dist.sh $(RELEASE) $(BUILD)/$(RELEASE).tar.gz

distcheck: dist ## build from a clone and from the tarball, remove both, and run what they installed
	+sh src/packaging/distcheck.sh $(BUILD)/$(RELEASE).tar.gz
