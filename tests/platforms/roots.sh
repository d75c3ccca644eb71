# shellcheck shell=bash
# Debian roots for scripts/other-platforms, made with this machine's own apt settings and kept in $cache.
# Every mount is made in a namespace that ends with its command, so no removal from outside can reach through one.

: "${cache:?}"
netrc='' netrc_parts=''
eval "$(apt-config shell netrc Dir::Etc::netrc/f netrc_parts Dir::Etc::netrcparts/d)"

# How apt here reaches its mirror, such as through a proxy. That may hold a password, so no root keeps it.
apt_settings() {
    apt-config dump --no-empty Acquire | grep -vE '^Acquire::(IndexTargets|Changelogs|CompressionTypes|Languages)'
    printf 'Dir::Etc::netrc "%s";\nDir::Etc::netrcparts "%s";\nAcquire::Languages "none";\n' "$netrc" "$netrc_parts"
}

mirror() {
    # shellcheck disable=SC2016 # The field is apt's.
    apt-get indextargets --format '$(REPO_URI)' 'Created-By: Packages' 'Label: Debian' | head -n 1
}

# make_root SUITE
make_root() {
    local root=$cache/$1 settings status
    [[ -e $root/made ]] && return
    [[ -n $(mirror) ]] || apt-get -qq update
    [[ -n $(mirror) ]] || { echo "E: Unable to locate a Debian mirror among this machine's apt sources"; return 1; }
    rm -rf --one-file-system "$root"
    settings=$(mktemp)
    apt_settings >"$settings"
    unshare --mount --propagation private mmdebstrap --mode=root --variant=apt --include=ca-certificates \
        --aptopt="$settings" --dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/doc/*' \
        --dpkgopt='path-exclude=/usr/share/man/*' "$1" "$root" "deb $(mirror) $1 main"
    status=$?
    rm -f "$settings" "$root/etc/apt/apt.conf.d/99mmdebstrap"
    ((status == 0)) && touch "$root/made"
}

# enter SUITE [PATH...] -- COMMAND...
# Runs a command in a root that sees those files and folders of this machine. Its processes and /tmp end with it.
enter() {
    # shellcheck disable=SC2016 # The inner shell expands these.
    unshare --mount --propagation private --pid --fork --kill-child bash -euc '
        root=$1
        mount -t proc proc "$root/proc"
        mount --rbind /dev "$root/dev"
        mount --rbind /sys "$root/sys"
        mount -t tmpfs tmpfs "$root/tmp"
        while shift && [[ $1 != -- ]]; do
            [[ -e $1 ]] || continue
            if [[ -d $1 ]]; then mkdir -p "$root$1"; else mkdir -p "$root${1%/*}" && touch "$root$1"; fi
            mount --bind "$1" "$root$1"
        done
        # This shell stays as the first process, which must collect orphans.
        chroot "$root" "${@:2}" || exit' enter "$cache/$1" "${@:2}"
}

# install_packages SUITE PACKAGE...
install_packages() {
    local suite=$1
    shift
    # shellcheck disable=SC2016 # The field is dpkg's.
    [[ $(enter "$suite" -- dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>&1 | sort -u) == installed ]] && return
    # shellcheck disable=SC2016 # The inner shell expands these.
    apt_settings | enter "$suite" /etc/resolv.conf /etc/hosts "$netrc" "$netrc_parts" -- sh -ec '
        cat >/tmp/apt.conf
        printf "#!/bin/sh\nexit 101\n" >/usr/sbin/policy-rc.d
        chmod +x /usr/sbin/policy-rc.d
        export APT_CONFIG=/tmp/apt.conf DEBIAN_FRONTEND=noninteractive
        apt-get -qq update
        apt-get -qq install --no-install-recommends "$@"
        apt-get clean' apt "$@"
}
