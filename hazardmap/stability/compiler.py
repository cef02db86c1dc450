"""How numba is driven. Only `compiled` uses this.

Left alone, numba optimises each function and writes its machine code, and then does both again inside every caller.
Here a kernel that another one calls is only translated to LLVM's language. It is optimised once, with the kernel
that Python calls.
"""

import gc
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, codegen, compiler, types
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate

from hazardmap.stability import lane_moves, lane_types  # noqa: F401  (they register `lanes` with numba)

# numba would take the last two from the caller.
_DEFAULTS: dict[str, Any]
_DEFAULTS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "forceinline": False, "_nrt": True}


class _Library(codegen.JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        """As numba's, which also builds a pass manager for each function that is only declared."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                manager, builder = self._codegen._function_pass_manager()
                manager.run(function, builder)


class _Callee(_Library):
    """The code of a kernel that other kernels call. It is never run alone."""

    def finalize(self) -> None:
        self._finalized = True


class _Program(_Library):
    """The code of a kernel that Python calls, with all that it calls."""

    def finalize(self) -> None:
        self._own = {function.name for function in self._final_module.functions if not function.is_declaration}
        libraries = self._linking_libraries
        for library in libraries:  # the list grows until it holds every callee
            if isinstance(library, _Callee):
                libraries += [callee for callee in library._linking_libraries if callee not in libraries]
        super().finalize()

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if not function.is_declaration and function.name not in self._own:
                function.linkage = "internal"  # so that LLVM may drop the arguments that it does not use
        super()._optimize_final_module()


class _Pipeline(compiler.Compiler):
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _Program(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        was_collecting = gc.isenabled()
        gc.disable()  # compiling makes millions of objects, and frees few of them
        try:
            return super().compile_extra(function)
        finally:
            if was_collecting:
                gc.enable()


def entry_point(function: Callable[..., Any], options: dict[str, Any], folder: Path) -> Any:
    """The function for Python to call, with its machine code kept in ``folder``, whose name identifies the source."""

    class Locator(caching.InTreeCacheLocator):
        def get_cache_path(self) -> str:
            return str(folder)

        def get_source_stamp(self) -> str:
            return folder.name

    class Files(caching.CompileResultCacheImpl):
        _locator_classes = [Locator]  # noqa: RUF012

    class Cache(caching.FunctionCache):
        _impl_class = Files

    dispatcher: Any = numba.njit(**_DEFAULTS | options, pipeline_class=_Pipeline)(function)
    dispatcher._cache = Cache(function)
    return dispatcher


def callee_type(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """The numba type through which other kernels call the function."""
    typing, target = cpu_target.typing_context, cpu_target.target_context

    @cache
    def translate(arguments: tuple[Any, ...]) -> Any:
        flags = cpu_target.options.parse_as_flags(compiler.Flags(), _DEFAULTS | options | {"nopython": True})
        flags.no_compile = flags.no_cpython_wrapper = True
        library = _Callee(target.codegen(), function.__qualname__)
        result = compiler.compile_extra(typing, target, function, arguments, None, flags, {}, library)
        target.insert_user_function((function, arguments), result.fndesc, [library])
        return result.signature

    class Call(AbstractTemplate):
        key = function

        def generic(self, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
            """A constant argument takes its plain type, so that it needs no translation of its own."""
            return None if keywords else translate(tuple(map(types.unliteral, arguments)))

        def get_impl_key(self, signature: Any) -> Any:
            return function, signature.args

    return types.Function(Call)
