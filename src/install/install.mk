# Installing and packaging. DESTDIR goes in front of every path; it and PREFIX may hold blanks.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
BASH_COMPLETION_DIR ?= $(DATADIR)/bash-completion/completions
ZSH_COMPLETION_DIR ?= $(DATADIR)/zsh/site-functions
LDCONFIG ?= ldconfig

SHARED_LIBRARY := libisiscope.so.$(VERSION)
DIST := isiscope-$(VERSION)

# What is installed, for `install` and `uninstall` alike. Each defines these two shell functions:
#   file MODE SOURCE PATH        link TARGET PATH
define manifest
file 755 $(BUILD)/isiscope "$(BINDIR)/isiscope"; \
file 644 $(BUILD)/$(SONAME) "$(LIBDIR)/$(SHARED_LIBRARY)"; \
link $(SHARED_LIBRARY) "$(LIBDIR)/$(SONAME)"; \
link $(SONAME) "$(LIBDIR)/libisiscope.so"; \
file 644 $(BUILD)/libisiscope.a "$(LIBDIR)/libisiscope.a"; \
file 644 $(BUILD)/isiscope.pc "$(LIBDIR)/pkgconfig/isiscope.pc"; \
file 644 include/isiscope.h "$(INCLUDEDIR)/isiscope.h"; \
file 644 src/install/isiscope.bash "$(BASH_COMPLETION_DIR)/isiscope"; \
file 644 src/install/isiscope.zsh "$(ZSH_COMPLETION_DIR)/_isiscope"; \
for page in man/*.[1-9]; do file 644 $$page "$(MANDIR)/man$${page##*.}/$${page#man/}"; done; \
for sample in $$(find samples -type f); do file 644 $$sample "$(DATADIR)/isiscope/$$sample"; done
endef

# A staged install leaves the loader's cache to whoever unpacks it.
refresh_loader = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" -eq 0 ]; then PATH=$$PATH:/sbin $(LDCONFIG) || true; fi

.PHONY: install uninstall dist deb

$(BUILD)/isiscope.pc: src/install/isiscope.pc.in FORCE | $(BUILD)/compile.flags
	rm -f $@
	sed -e "s|@PREFIX@|$(PREFIX)|" -e "s|@LIBDIR@|$(LIBDIR)|" -e "s|@INCLUDEDIR@|$(INCLUDEDIR)|" \
		-e 's|@VERSION@|$(VERSION)|' -e 's|@LIBS@|$(strip $(LIBS))|' -e '/^[a-z]*=/s/ /\\ /g' $< >$@

install: all $(BUILD)/isiscope.pc
	set -e; umask 022; \
	file() { mkdir -p "$(DESTDIR)$${3%/*}"; install -m $$1 $$2 "$(DESTDIR)$$3"; }; \
	link() { ln -sf $$1 "$(DESTDIR)$$2"; }; \
	$(manifest)
	$(refresh_loader)

uninstall:
	set -e; file() { rm -f "$(DESTDIR)$$3"; }; link() { rm -f "$(DESTDIR)$$2"; }; $(manifest)
	if [ -d "$(DESTDIR)$(DATADIR)/isiscope" ]; then find "$(DESTDIR)$(DATADIR)/isiscope" -type d -empty -delete; fi
	$(refresh_loader)

dist:
	mkdir -p $(BUILD)
	tar -czf $(BUILD)/$(DIST).tar.gz --transform 's|^|$(DIST)/|S' --sort=name --owner=0 --group=0 --numeric-owner \
		--mode=go-w,a+rX --exclude=__pycache__ \
		$(wildcard .ci .clang-format .clang-tidy .gitignore Makefile README.md include man samples src tests)
	echo $(BUILD)/$(DIST).tar.gz

deb: all
	command -v dpkg-shlibdeps >/dev/null || { echo "dpkg-dev is missing: run 'make deps deb'" >&2; exit 1; }
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb PREFIX=/usr LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) \
		ZSH_COMPLETION_DIR=/usr/share/zsh/vendor-completions
	sh src/install/deb.sh $(BUILD)/deb $(VERSION) $(BUILD)
