"""Threads: none within BLAS, and two for two bands at once."""

import ctypes
from collections.abc import Callable
from concurrent import futures
from contextlib import AbstractContextManager
from functools import cache
from typing import TypeVar

import numpy as np
from scipy.linalg import cython_lapack
from threadpoolctl import ThreadpoolController

from caissonfe.common.arrays import Floats

_T = TypeVar("_T")


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    """Bands and fronts are too small to gain much from BLAS threads, which lose badly on a busy machine."""
    return _thread_pools().limit(limits=1, user_api="blas")


def side_by_side(first: Callable[[], _T], second: Callable[[], _T]) -> tuple[_T, _T]:
    try:
        pool = futures.ThreadPoolExecutor(1)
        beside = pool.submit(second)
    except RuntimeError:  # no thread can start, as when the main one has ended
        return first(), second()
    with pool:
        return first(), beside.result()


@cache
def _dpbtrf() -> Callable[..., None]:
    """SciPy's Python wrapper of this routine holds the interpreter's lock, and a call by ctypes does not."""
    capsule, api = cython_lapack.__pyx_capi__["dpbtrf"], ctypes.pythonapi
    name_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(("PyCapsule_GetName", api))
    address_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    address = address_of(("PyCapsule_GetPointer", api))(capsule, name_of(capsule))
    number, matrix = ctypes.POINTER(ctypes.c_int), np.ctypeslib.ndpointer(float, 2, flags=("F", "W"))
    return ctypes.CFUNCTYPE(None, ctypes.c_char_p, number, number, matrix, number, number)(address)


def factor_band(band: Floats) -> None:
    """Cholesky's factor, in place, of a matrix in LAPACK's lower band storage."""
    height, size = band.shape
    failed = ctypes.c_int()
    _dpbtrf()(b"L", ctypes.c_int(size), ctypes.c_int(height - 1), band, ctypes.c_int(height), failed)
    if failed.value:
        raise np.linalg.LinAlgError("the matrix is not positive definite")
