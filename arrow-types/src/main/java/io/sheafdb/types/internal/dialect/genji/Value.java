package io.sheafdb.types.internal.dialect.genji;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Utf8;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.time.Duration;

/** A cursor on one value of any type, typed or not. Kernels keep one for each operand and move it from row to row. */
final class Value {
    private static final double LONG_LIMIT = 0x1p63;

    private final Node node = new Node();
    private final TreeBuilder builder = new TreeBuilder();
    private Tag tag = Tag.NULL;

    /** An integer, a duration, or 0 or 1 for a bool. */
    private long whole;

    private double real;

    /** The bytes of a text or blob. */
    private long address;

    private int length;

    /** Moves to a row of a vector whose type is of the given kind. */
    Value load(Vector in, int row, Kind kind) {
        if (kind == Kind.NULL || in.isNull(row)) {
            return setNull();
        }
        return switch (kind) {
            case BOOLEAN -> setBoolean(in.getLong(row) != 0);
            case INTEGER -> setWhole(Tag.INTEGER, in.getLong(row));
            case DURATION -> setWhole(Tag.DURATION, in.getLong(row));
            case FLOAT -> setReal(in.getDouble(row));
            case TEXT -> setBytes(Tag.TEXT, Views.address(in.slot(row)), Views.length(in.slot(row)));
            case BINARY -> setBytes(Tag.BINARY, Views.address(in.slot(row)), Views.length(in.slot(row)));
            default -> load(node.at(in.slot(row)));
        };
    }

    Value load(Node source) {
        tag = source.tag();
        node.at(source.start(), source.length());
        return switch (tag) {
            case FALSE, TRUE -> setBoolean(tag == Tag.TRUE);
            case INTEGER, DURATION -> setWhole(tag, node.getLong());
            case DOUBLE -> setReal(node.getDouble());
            default -> setBytes(tag, node.bytes(), node.byteCount());
        };
    }

    Value setNull() {
        return setWhole(Tag.NULL, 0);
    }

    Value setBoolean(boolean value) {
        return setWhole(value ? Tag.TRUE : Tag.FALSE, value ? 1 : 0);
    }

    Value setWhole(Tag wholeTag, long value) {
        tag = wholeTag;
        whole = value;
        return this;
    }

    Value setReal(double value) {
        tag = Tag.DOUBLE;
        real = value;
        return this;
    }

    private Value setBytes(Tag bytesTag, long bytes, int count) {
        tag = bytesTag;
        address = bytes;
        length = count;
        return this;
    }

    Tag tag() {
        return tag;
    }

    /** An array or document. */
    Node node() {
        return node;
    }

    long whole() {
        return whole;
    }

    double real() {
        return tag == Tag.DOUBLE ? real : (double) whole;
    }

    boolean isBoolean() {
        return tag == Tag.TRUE || tag == Tag.FALSE;
    }

    /** Whether it is a number, a duration or a bool. */
    boolean isNumeric() {
        return tag == Tag.INTEGER || tag == Tag.DOUBLE || tag == Tag.DURATION || isBoolean();
    }

    boolean isBytes() {
        return tag == Tag.TEXT || tag == Tag.BINARY;
    }

    boolean isContainer() {
        return tag == Tag.ARRAY || tag == Tag.OBJECT;
    }

    int compareBytes(Value other) {
        return Views.compareBytes(address, length, other.address, other.length);
    }

    /** Whether it differs from its type's zero value. */
    boolean isTrue() {
        return switch (tag) {
            case DOUBLE -> real != 0;
            case TEXT, BINARY -> length > 0;
            case ARRAY, OBJECT -> node.size() > 0;
            default -> whole != 0;
        };
    }

    static boolean fitsLong(double value) {
        return value >= -LONG_LIMIT && value < LONG_LIMIT;
    }

    /** The type of this one value. */
    SqlType type() {
        return switch (tag) {
            case FALSE, TRUE -> Types.BOOLEAN;
            case INTEGER -> GenjiTypes.integer(GenjiTypes.bits(whole));
            case DOUBLE -> Types.DOUBLE;
            case DURATION -> GenjiTypes.DURATION;
            case TEXT -> Types.VARCHAR;
            case BINARY -> Types.BLOB;
            case ARRAY -> GenjiTypes.ARRAY;
            case OBJECT -> GenjiTypes.DOCUMENT;
            default -> Types.NULL;
        };
    }

    Literal toLiteral() {
        return new Literal(
                type(),
                switch (tag) {
                    case FALSE, TRUE -> tag == Tag.TRUE;
                    case INTEGER -> whole;
                    case DOUBLE -> real;
                    case DURATION -> Duration.ofNanos(whole);
                    case TEXT -> new String(Bytes.at(address, length).toArray(), UTF_8);
                    case BINARY -> Bytes.at(address, length);
                    case ARRAY, OBJECT -> Bytes.at(node.start(), node.length());
                    default -> null;
                });
    }

    /**
     * Converts a value that is not NULL, or leaves it as it is and tells why not.
     *
     * @param target one to which the value's type converts
     */
    Outcome convert(SqlType target) {
        switch (target.kind()) {
            case BOOLEAN -> setBoolean(isTrue());
            case FLOAT -> setReal(real());
            case INTEGER -> {
                return toWhole(Tag.INTEGER, target);
            }
            case DURATION -> {
                return tag == Tag.TEXT ? Durations.parse(address, length, this) : toWhole(Tag.DURATION, target);
            }
            case TEXT -> {
                if (tag == Tag.BINARY && Utf8.firstInvalid(address, length) >= 0) {
                    return Outcome.MALFORMED;
                }
                tag = Tag.TEXT;
            }
            case BINARY -> tag = Tag.BINARY;
            default -> {}
        }
        return Outcome.OK;
    }

    private Outcome toWhole(Tag wholeTag, SqlType target) {
        boolean fromReal = tag == Tag.DOUBLE;
        long value = fromReal ? (long) real : whole;
        if ((fromReal && !fitsLong(real)) || value < target.min() || value > target.max()) {
            return Outcome.OUT_OF_RANGE;
        }
        if (fromReal && (double) value != real) {
            return Outcome.INEXACT;
        }
        setWhole(wholeTag, value);
        return Outcome.OK;
    }

    /** Writes to a vector of this value's type, or of untyped values. The row may refer to the source's memory. */
    void store(Vector out, int row) {
        if (tag == Tag.NULL) {
            out.setNull(row);
            return;
        }
        switch (out.layout()) {
            case LONG -> out.setLong(row, whole);
            case DOUBLE -> out.setDouble(row, real);
            case BYTES -> Views.set(out.slot(row), address, length);
            default -> {
                if (isContainer()) {
                    Views.set(out.slot(row), node.start(), node.length());
                } else {
                    addTo(builder).finish(out, row);
                }
            }
        }
    }

    TreeBuilder addTo(TreeBuilder tree) {
        return switch (tag) {
            case INTEGER, DURATION -> tree.addLong(tag, whole);
            case DOUBLE -> tree.addDouble(real);
            case TEXT, BINARY -> tree.addBytes(tag, address, length);
            case ARRAY, OBJECT -> tree.add(node);
            default -> tree.add(tag);
        };
    }

    /** The type and the value, for a message. */
    String describe() {
        Literal literal = toLiteral();
        String shown = literal.value() == null ? "NULL" : GenjiDisplay.display(literal.type(), literal.value());
        return "the " + GenjiTypes.name(literal.type()) + " " + (isNumeric() ? shown : Messages.value(shown));
    }
}
