"""Windows' way to end a process together with all that it started."""

from __future__ import annotations

import ctypes
import sys
from ctypes import c_void_p

assert sys.platform == "win32"

CREATE_SUSPENDED = 0x4
_ALL_ACCESS = 0x1FFFFF

_kernel, _native = ctypes.WinDLL("kernel32"), ctypes.WinDLL("ntdll")
_kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = c_void_p


class Job:
    """It takes in a process that was created suspended, and so has started no other yet, and lets it run."""

    def __init__(self, pid: int) -> None:
        self._handle = c_void_p(_kernel.CreateJobObjectW(None, None))
        process = c_void_p(_kernel.OpenProcess(_ALL_ACCESS, False, pid))
        if not process:
            raise ctypes.WinError()
        _kernel.AssignProcessToJobObject(self._handle, process)
        _native.NtResumeProcess(process)
        _kernel.CloseHandle(process)

    def end(self) -> None:
        _kernel.TerminateJobObject(self._handle, 1)
        _kernel.CloseHandle(self._handle)
