"""Cheap calls between the many small functions of these kernels.

numba passes a named tuple as all the fields of all its arrays, compiles a function again for each
literal or width of integer that it is called with, and optimises it again inside every caller up
the chain. Together these would take several times as long as compiling the code once.
"""

from typing import Any, cast

import numba
from numba import types
from numba.core import cgutils
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

from solvers.engine.kernels.jit import _INNER, Function


class Reference(types.Type):
    """A pointer to a named tuple, whose fields are read like the tuple's."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target})")

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return f"Reference{self.target.instance_class.__name__}", ()

    def field(self, name: str) -> Any:
        member = self.target[self.target.fields.index(name)]
        return Reference(member) if isinstance(member, types.BaseNamedTuple) else member


@register_model(Reference)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Reference) -> None:
        super().__init__(manager, kind, manager.lookup(kind.target).get_value_type().as_pointer())


@infer_getattr
class _Fields(AttributeTemplate):
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:  # type: ignore[override]
        return kind.field(name) if name in kind.target.fields else None


@lower_getattr_generic(Reference)
def _read_field(context: Any, builder: Any, kind: Reference, pointer: Any, name: str) -> Any:
    field = cgutils.gep_inbounds(builder, pointer, 0, kind.target.fields.index(name))
    return field if isinstance(kind.field(name), Reference) else builder.load(field)


@intrinsic
def _reference(typing_context: Any, target: Any) -> Any:
    def on_the_stack(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return Reference(target)(target), on_the_stack


# For a kernel to call on its arguments. The reference lasts until that kernel returns.
by_reference: Any = _reference


class _LinkOnly(JITCodeLibrary):
    """Code that is optimised and turned into machine code only as a part of a kernel."""

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration:
                function.attributes.add("optsize")  # The loops are too short to unroll.
        super().add_ir_module(module)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _LinkOnlyCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.flags.no_compile = True
        state.library = _LinkOnly(state.targetctx.codegen(), function.__name__)
        # Callers find it by its entry point, for which any built-in of its own will do.
        result = super().compile_extra(function)._replace(entry_point=object().__dir__)
        state.targetctx.insert_user_function(result.entry_point, result.fndesc, [result.library])
        return result


def _plain(kind: Any) -> Any:
    return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)


def inner(function: Function) -> Function:
    """Called from compiled code only. LLVM decides whether to inline it."""
    helper = numba.njit(pipeline_class=_LinkOnlyCompiler, **_INNER)(function)
    if not numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        template = helper.get_call_template
        helper.get_call_template = lambda kinds, named: template(tuple(map(_plain, kinds)), named)
    return cast(Function, helper)
