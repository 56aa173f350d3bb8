package io.sheafdb.types.internal.standalone;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arrow.ArrowFields;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;

/** A column that values are to be cast into, in some dialect. */
public final class TargetColumn {
    private static final Pattern DEFINITION =
            Pattern.compile("(?is)(?:\"([^\"]+)\"|([^\\s\"]+))\\s+(.+?)(\\s+NOT\\s+NULL)?");

    private final Dialect dialect;
    private final String name;
    private final SqlType type;
    private final boolean notNull;

    private TargetColumn(Dialect dialect, String name, SqlType type, boolean notNull) {
        this.dialect = dialect;
        this.name = name;
        this.type = type;
        this.notNull = notNull;
    }

    public static List<String> dialectNames() {
        return Dialects.all().stream().map(Dialect::name).toList();
    }

    /** @param schema such as {@code id INT NOT NULL, price DECIMAL(8,2)} */
    public static List<TargetColumn> parse(String schema, String dialectName) {
        Dialect dialect = Dialects.named(dialectName);
        List<TargetColumn> columns = new ArrayList<>();
        for (String definition : TypeText.split(schema)) {
            Matcher parts = DEFINITION.matcher(definition);
            if (!parts.matches()) {
                throw SqlState.SYNTAX_ERROR.error(Messages.value(definition)
                        + " is not a column. Write a name and a type, such as: price DOUBLE.");
            }
            String name = parts.group(1) != null ? parts.group(1) : parts.group(2);
            columns.add(
                    new TargetColumn(dialect, name, TypeText.parse(parts.group(3), dialect), parts.group(4) != null));
        }
        return columns;
    }

    public String name() {
        return name;
    }

    public String dialect() {
        return dialect.name();
    }

    public String typeName() {
        return dialect.typeName(type);
    }

    /**
     * Casts each value of a vector that is not empty.
     *
     * @param spelled for a file's text, the field that it would be inferred as. The text is read as that first if the
     *     dialect cannot cast text to this column.
     */
    public List<Fate> fates(FieldVector values, @Nullable Field spelled) {
        SqlType source = ArrowFields.attribute(values.getField()).type();
        Expr cast;
        try {
            cast = cast(new ColumnRef(0, source, true), spelled);
        } catch (SheafException noSuchCast) {
            Fate refusal = Fate.refused(noSuchCast.getMessage());
            return IntStream.range(0, values.getValueCount())
                    .mapToObj(row -> values.isNull(row) && !notNull ? Fate.of(null, null) : refusal)
                    .toList();
        }
        List<Fate> fates = new ArrayList<>();
        try (Reading reading = new Reading(values, values.getAllocator())) {
            Formula formula = new Formula(cast, reading.workspace());
            for (int row = 0; row < values.getValueCount(); row++) {
                Vector in = reading.rows(row, row + 1);
                Fate.Value before = valueOf(in, source, Dialects.ownerOf(source));
                try {
                    Fate.Value after = valueOf(formula.evaluate(in, 1), type, dialect);
                    fates.add(
                            after == null && notNull
                                    ? Fate.refused("The column is NOT NULL.")
                                    : Fate.of(before, after));
                } catch (SheafException e) {
                    fates.add(Fate.refused(e.getMessage()));
                }
            }
        }
        return fates;
    }

    private Expr cast(Expr input, @Nullable Field spelled) {
        Expr value = Dialects.adopt(input, dialect);
        if (spelled != null && !dialect.canCast(value.type(), type, Coercion.EXPLICIT)) {
            SqlType inferred = ArrowFields.attribute(spelled).type();
            value = Dialects.adopt(Dialects.named(Dialects.DEFAULT).cast(input, inferred, Coercion.EXPLICIT), dialect);
        }
        return dialect.cast(value, type, Coercion.EXPLICIT);
    }

    private static Fate.@Nullable Value valueOf(Vector vector, SqlType type, Dialect dialect) {
        Object value = JavaValues.get(vector, 0, type);
        return value == null ? null : Fate.Value.of(value, type, dialect);
    }
}
