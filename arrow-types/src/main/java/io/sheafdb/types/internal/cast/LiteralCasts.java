package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Vector;

/** Converts a literal while a statement is bound, with the kernel that would convert a column. */
final class LiteralCasts {
    private LiteralCasts() {}

    static Literal convert(Literal literal, SqlType target, Conversion conversion) {
        if (conversion.equals(Cast.VIEW) && target.kind() == literal.type().kind()) {
            return new Literal(target, literal.value());
        }
        try (Workspace workspace = Scratch.workspace()) {
            Vector in = new Vector(workspace);
            Vector out = new Vector(workspace);
            in.reset(literal.type().layout());
            JavaValues.set(in, 0, literal.type(), literal.value());
            conversion.kernels().get().apply(new Vector[] {in}, 1, out);
            return new Literal(target, JavaValues.get(out, 0, target));
        }
    }
}
