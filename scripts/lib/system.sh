# shellcheck shell=bash
# What comes from the system's package manager. Set-up runs apt-get, and names the command for the others.

# The packages that give a need under a package manager.
package_names() {
  case $1:$2 in
    apt-get:linker) echo gcc libc6-dev ;;
    *:linker) echo gcc ;;
    apt-get:chromium) echo chromium chromium-driver fonts-dejavu-core ;;
    dnf:chromium | zypper:chromium) echo chromium chromedriver ;;
    apk:chromium) echo chromium chromium-chromedriver ;;
    brew:chromium) echo google-chrome ;;
    brew:node) echo node ;;
    zypper:node) echo nodejs-default npm-default ;;
    *:node) echo nodejs npm ;;
    brew:7zip) echo sevenzip ;;
    brew:python3 | pacman:python3) echo python ;;
    apt-get:firefox) echo firefox-esr ;;
    zypper:firefox) echo MozillaFirefox ;;
    apt-get:webkit) echo webkit2gtk-driver xvfb xauth ;;
    dnf:shellcheck | zypper:shellcheck) echo ShellCheck ;;
    apt-get:latex) echo texlive-latex-base ;;
    brew:latex) echo basictex ;;
    apk:latex) echo texlive ;;
    *:latex) echo texlive-latex ;;
    *) echo "$2" ;;
  esac
}

package_manager() {
  local manager
  if [[ $(uname -s) == Darwin ]]; then
    echo brew
    return
  fi
  for manager in apt-get dnf pacman zypper apk; do
    if have "$manager"; then
      echo "$manager"
      return
    fi
  done
}

sudo_agreed=false

# Ends set-up unless it may act as root. The argument says what for, as something that the user can do instead.
get_leave_for_root() {
  local answer=
  if [[ $(id -u) == 0 ]] || $sudo_agreed; then return; fi
  have sudo || fail "there is no sudo here; as root, $1"
  if [[ -t 0 ]]; then
    read -r -p "setup: use sudo to $1? [y/N] " answer || true
    [[ $answer == [yY]* ]] || fail "stopped without sudo; as root, $1"
  else
    sudo -n true 2>/dev/null || fail "sudo wants a password and there is no terminal; as root, $1"
  fi
  sudo_agreed=true
}

privileged() { if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi; }

debian_packages() {
  get_leave_for_root "run 'apt-get install $*'"
  announce "Debian packages: $*"
  # One unreachable source fails the update, though the others may have all that is wanted.
  privileged apt-get -qq update || say "apt-get could not update every list; going on"
  privileged env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends install "$@" >/dev/null ||
    fail "apt-get could not install: $*"
}

# Takes needs, as package_names knows them.
system_packages() {
  local manager need names packages=()
  manager=$(package_manager)
  if [[ $manager == brew && " $* " == *" linker "* ]]; then
    fail "Rust needs a linker. Run this, then try again: xcode-select --install"
  fi
  if [[ $manager != apt-get && " $* " == *" webkit "* ]]; then
    fail "'ci' needs WebKitWebDriver and xvfb-run, as Debian has them; 'scripts/setup test' does not"
  fi
  for need in "$@"; do
    read -r -a names <<<"$(package_names "$manager" "$need")"
    packages+=("${names[@]}")
  done
  local advice="some packages are missing. Run this, then try again:"
  case $manager in
    apt-get) debian_packages "${packages[@]}" ;;
    brew) fail "$advice brew install ${packages[*]}" ;;
    dnf | zypper) fail "$advice sudo $manager install ${packages[*]}" ;;
    pacman) fail "$advice sudo pacman -S ${packages[*]}" ;;
    apk) fail "$advice sudo apk add ${packages[*]}" ;;
    *) fail "install these with your system's package manager, then try again: ${packages[*]/chromium/chromium chromedriver}" ;;
  esac
}

# macOS has a cc that only offers to install the real one.
have_linker() { cc --version >/dev/null 2>&1; }
