# Installing and distributing.

INSTALL := install
pkgconfigdir = $(libdir)/pkgconfig
completiondir = $(datarootdir)/bash-completion/completions
DOCUMENTS = README.md COPYING $(wildcard docs/*.md)

.PHONY: install uninstall dist distcheck clonecheck

install: all ## install under prefix (default /usr/local), below DESTDIR if that is set
	$(INSTALL) -d '$(DESTDIR)$(bindir)' '$(DESTDIR)$(includedir)' '$(DESTDIR)$(pkgconfigdir)' \
		'$(DESTDIR)$(mandir)/man1' '$(DESTDIR)$(completiondir)' '$(DESTDIR)$(docdir)/docs'
	$(INSTALL) -m 755 $(BUILD)/sebra '$(DESTDIR)$(bindir)'
	$(INSTALL) -m 644 lib/sebra.h '$(DESTDIR)$(includedir)'
	$(INSTALL) -m 644 $(BUILD)/libsebra.a '$(DESTDIR)$(libdir)'
	$(INSTALL) -m 644 $(BUILD)/libsebra.so '$(DESTDIR)$(libdir)/libsebra.so.$(VERSION)'
	ln -sf libsebra.so.$(VERSION) '$(DESTDIR)$(libdir)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(libdir)/libsebra.so'
	sed -e 's|@prefix@|$(prefix)|; s|@libdir@|$(libdir)|; s|@includedir@|$(includedir)|' \
		-e 's|@VERSION@|$(VERSION)|; s|@LIBS@|$(LIBRARY_LIBS)|' \
		build-aux/sebra.pc.in >'$(DESTDIR)$(pkgconfigdir)/sebra.pc'
	chmod 644 '$(DESTDIR)$(pkgconfigdir)/sebra.pc'
	$(INSTALL) -m 644 docs/sebra.1 '$(DESTDIR)$(mandir)/man1'
	$(INSTALL) -m 644 build-aux/sebra.bash '$(DESTDIR)$(completiondir)/sebra'
	$(INSTALL) -m 644 README.md COPYING '$(DESTDIR)$(docdir)'
	$(INSTALL) -m 644 docs/*.md '$(DESTDIR)$(docdir)/docs'
	@test -n '$(DESTDIR)' || test "$$(id -u)" != 0 || ! grep -qsx '$(libdir)' /etc/ld.so.conf.d/*.conf || ldconfig

uninstall: ## remove what install put there
	rm -f '$(DESTDIR)$(bindir)/sebra' '$(DESTDIR)$(includedir)/sebra.h' \
		$(foreach name,libsebra.a libsebra.so $(SONAME) libsebra.so.$(VERSION),'$(DESTDIR)$(libdir)/$(name)') \
		'$(DESTDIR)$(pkgconfigdir)/sebra.pc' '$(DESTDIR)$(mandir)/man1/sebra.1' \
		'$(DESTDIR)$(completiondir)/sebra'
	@rm -f $(foreach name,$(DOCUMENTS),'$(DESTDIR)$(docdir)/$(name)')
	@rmdir '$(DESTDIR)$(docdir)/docs' '$(DESTDIR)$(docdir)' 2>/dev/null || true

TARBALL := $(BUILD)/sebra-$(VERSION).tar.gz
DISTRIBUTED := .ci .clang-format .clang-tidy COPYING Makefile README.md configure.ac configure \
	build-aux docs examples grammar lib src stdlib tests

dist: configure ## make build/sebra-VERSION.tar.gz
	tar --create --gzip --file=$(TARBALL) --transform='s|^|sebra-$(VERSION)/|' --sort=name \
		--owner=0 --group=0 --numeric-owner --exclude=__pycache__ --exclude='*~' $(DISTRIBUTED)

distcheck: dist ## build and install from the tarball, and test the installed copy
	@tests/install/check-install $(TARBALL)

clonecheck: ## the same from a git clone
	@tests/install/check-install .
