"""Runs a command as on a Linux that lacks something: `python lesser_system.py LACKS COMMAND…`.

LACKS names keys of `CALLS`, and perhaps `root`, with commas. A seccomp filter around this one
process makes those system calls fail, as an old kernel or a container would. smtlab is not told.

With `root`, all files in the current folder are given to an ordinary user: run it in a new one.
"""

import ctypes
import errno
import os
import sys

ORDINARY_USER = 23456
CALLS = {
    "landlock": (errno.ENOSYS, "landlock_create_ruleset landlock_add_rule landlock_restrict_self"),
    "namespaces": (errno.EPERM, "unshare setns mount"),
    "chroot": (errno.EPERM, "chroot pivot_root"),
    "hard-links": (errno.EXDEV, "link linkat"),
    "other-users": (errno.EINVAL, "setresuid setuid"),
}
_ALLOW, _FAIL = 0x7FFF0000, 0x00050000
_NEW_MOUNTS, _BIND_ALL, _ALL_PRIVATE = 0x20000, 0x5000, 0x44000
_libc = ctypes.CDLL(None, use_errno=True)


def _mount(source, target, flags, kind=None):
    done = _libc.mount(os.fsencode(source), os.fsencode(target), kind, ctypes.c_ulong(flags), None)
    assert done == 0, os.strerror(ctypes.get_errno())


def _closed_folder_above(path):
    parts = path.split("/")
    folders = ("/".join(parts[:count]) for count in range(2, len(parts)))
    return next((folder for folder in folders if not os.stat(folder).st_mode & 1), None)


def _bring_within_reach(needed):
    """Python may lie under /root. For this process alone, an open folder takes that one's place."""
    assert _libc.unshare(_NEW_MOUNTS) == 0
    _mount("none", "/", _ALL_PRIVATE)
    handles = {path: os.open(path, os.O_PATH) for path in needed if _closed_folder_above(path)}
    for folder in set(map(_closed_folder_above, handles)):
        _mount("tmpfs", folder, 0, b"tmpfs")
        os.chmod(folder, 0o755)
    for path, handle in sorted(handles.items()):
        os.makedirs(path, exist_ok=True)
        _mount(f"/proc/self/fd/{handle}", path, _BIND_ALL)


def _become_ordinary():
    checkout = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
    here = os.getcwd()
    for parent, _, names in os.walk(here):
        for path in (parent, *(os.path.join(parent, name) for name in names)):
            os.chown(path, ORDINARY_USER, ORDINARY_USER)
    _bring_within_reach({*map(os.path.realpath, (sys.base_prefix, sys.prefix, checkout, here))})
    os.chdir(here)
    os.setgroups([])
    os.setgid(ORDINARY_USER)
    os.setuid(ORDINARY_USER)


def _take_away(lacks):
    library = ctypes.CDLL("libseccomp.so.2")
    library.seccomp_init.restype = ctypes.c_void_p
    context = ctypes.c_void_p(library.seccomp_init(_ALLOW))
    for error, names in (CALLS[lack] for lack in lacks):
        for name in names.split():
            number = library.seccomp_syscall_resolve_name(name.encode())
            assert library.seccomp_rule_add(context, _FAIL | error, number, 0) == 0, name
    assert library.seccomp_load(context) == 0


if __name__ == "__main__":
    lacking = set(filter(None, sys.argv[1].split(",")))
    if "root" in lacking and os.geteuid() == 0:
        _become_ordinary()
    _take_away(lacking - {"root"})
    os.execvp(sys.argv[2], sys.argv[2:])
