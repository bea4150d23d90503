"""The system calls that a confined worker keeps, enforced through libseccomp.

They suffice to compute, import and start threads. None opens a socket, starts or signals a
process, or changes a file's owner, mode or times, which Landlock does not cover.
"""

from __future__ import annotations

import ctypes
import errno
import os
import signal
import struct
from functools import cache

_ALWAYS = """
    read write readv writev pread64 pwrite64 lseek close close_range dup dup2 dup3 pipe pipe2
    open openat creat stat fstat lstat newfstatat statx statfs fstatfs access faccessat faccessat2
    readlink readlinkat getdents getdents64 getcwd chdir fchdir umask ftruncate fsync fdatasync
    mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2
    brk mmap munmap mremap mprotect madvise mbind get_mempolicy
    rt_sigaction rt_sigprocmask rt_sigreturn sigaltstack restart_syscall setitimer getitimer alarm
    futex rseq set_robust_list set_tid_address sched_yield sched_getaffinity getcpu exit exit_group
    poll ppoll select pselect6 epoll_create1 epoll_ctl epoll_wait epoll_pwait pause nanosleep
    clock_nanosleep clock_gettime clock_getres gettimeofday time times getrusage getrlimit
    getpid getppid gettid getuid geteuid getgid getegid getrandom uname sysinfo
"""
_ALLOW, _FAIL = 0x7FFF0000, 0x00050000
_BELOW, _EQUALS, _MASKED = 2, 4, 7
_CLONE_THREAD = 0x10000

# An argument's position, a comparison, and its one or two operands.
Condition = tuple[int, int, int, int]


def _conditional() -> list[tuple[str, list[Condition]]]:
    import fcntl
    import termios

    controls = (termios.FIOCLEX, termios.FIONCLEX, termios.FIONBIO, termios.TCGETS)
    return [
        ("clone", [(0, _MASKED, _CLONE_THREAD, _CLONE_THREAD)]),
        ("prlimit64", [(0, _EQUALS, 0, 0)]),
        # For abort(). SIGKILL is left out, so that it always means a failure of the machine.
        ("tgkill", [(0, _EQUALS, os.getpid(), 0), (2, _BELOW, signal.SIGKILL, 0)]),
        # Other commands can lock a file, or have a signal sent to another process.
        ("fcntl", [(1, _BELOW, fcntl.F_SETFL + 1, 0)]),
        ("fcntl", [(1, _EQUALS, fcntl.F_DUPFD_CLOEXEC, 0)]),
        *(("ioctl", [(1, _EQUALS, control, 0)]) for control in controls),
    ]


@cache
def library() -> ctypes.CDLL | None:
    """libseccomp. None if it is missing, or if this architecture's system calls differ."""
    if os.uname().machine not in ("x86_64", "aarch64") or struct.calcsize("P") != 8:
        return None
    try:
        found = ctypes.CDLL("libseccomp.so.2")
    except OSError:
        return None
    found.seccomp_init.restype = ctypes.c_void_p
    return found


def restrict() -> bool:
    """Install the filter. Return whether that succeeded."""
    if (lib := library()) is None:
        return False
    context = ctypes.c_void_p(lib.seccomp_init(_FAIL | errno.EPERM))

    def rule(action: int, name: str, conditions: list[Condition]) -> None:
        number = lib.seccomp_syscall_resolve_name(name.encode())
        if number >= 0:
            packed = b"".join(struct.pack("=IiQQ", *condition) for condition in conditions)
            lib.seccomp_rule_add_array(context, action, number, len(conditions), packed)

    for name in _ALWAYS.split():
        rule(_ALLOW, name, [])
    for name, conditions in _conditional():
        rule(_ALLOW, name, conditions)
    # A filter cannot see the flags of clone3. ENOSYS makes the C library fall back to clone.
    rule(_FAIL | errno.ENOSYS, "clone3", [])
    return bool(lib.seccomp_load(context) == 0)
