package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.json.JsonSyntax;
import io.sheafdb.types.internal.json.JsonValidator;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** Describes and builds JSON text. */
final class DocumentKernels {
    private DocumentKernels() {}

    private static long limit(long slot) {
        return Views.address(slot) + Views.length(slot);
    }

    private static long value(long slot) {
        return JsonSyntax.skipBlanks(Views.address(slot), limit(slot));
    }

    static void type(Vector[] arguments, int row, TextBuilder out) {
        long slot = arguments[0].slot(row);
        long value = value(slot);
        String name = switch (JsonSyntax.tag(value)) {
            case OBJECT -> "OBJECT";
            case ARRAY -> "ARRAY";
            case TEXT -> "VARCHAR";
            case TRUE, FALSE -> "BOOLEAN";
            case NULL -> "NULL";
            default -> numberType(value, JsonSyntax.end(value, limit(slot)));
        };
        for (int i = 0; i < name.length(); i++) {
            out.add(name.charAt(i));
        }
    }

    private static String numberType(long start, long end) {
        boolean negative = Memory.getByte(start) == '-';
        long size = 0;
        for (long at = negative ? start + 1 : start; at < end; at++) {
            int digit = Memory.getByte(at) - '0';
            if (digit < 0 || digit > 9 || Long.compareUnsigned(size, Long.divideUnsigned(-1L - digit, 10)) > 0) {
                return "DOUBLE";
            }
            size = size * 10 + digit;
        }
        return !negative ? "UBIGINT" : Long.compareUnsigned(size, Long.MIN_VALUE) <= 0 ? "BIGINT" : "DOUBLE";
    }

    static void arrayLength(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long slot = arguments[0].slot(row);
            long value = value(slot);
            out.setLong(row, JsonSyntax.tag(value) == Tag.ARRAY ? JsonSyntax.size(value, limit(slot)) : 0);
        }
    }

    static Kernel keys() {
        TreeBuilder list = new TreeBuilder();
        JsonBuffer name = new JsonBuffer();
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                long limit = limit(arguments[0].slot(row));
                long object = value(arguments[0].slot(row));
                list.clear().open(Tag.ARRAY);
                long key = JsonSyntax.tag(object) == Tag.OBJECT ? JsonSyntax.first(object, limit) : 0;
                while (key != 0) {
                    long value = JsonSyntax.next(JsonSyntax.unquote(key, limit, name.clear()), limit);
                    list.addBytes(Tag.TEXT, name.bytes(), 0, name.length());
                    key = JsonSyntax.next(JsonSyntax.end(value, limit), limit);
                }
                list.close().finish(out, row);
            }
        };
    }

    /** Takes documents, of which every other one is a key if the result is an object. */
    static Kernel container(boolean object) {
        JsonValidator validator = new JsonValidator();
        Kernel writer = TextBuilder.kernel((arguments, row, out) -> {
            out.add(object ? '{' : '[');
            for (int i = 0; i < arguments.length; i++) {
                if (i > 0) {
                    out.add(object && i % 2 == 1 ? ':' : ',');
                }
                if (!arguments[i].isNull(row)) {
                    out.addSlot(arguments[i].slot(row));
                } else if (object && i % 2 == 0) {
                    throw SqlState.NULL_NOT_ALLOWED.error("A key of json_object is NULL. Replace it with coalesce.");
                } else {
                    out.add('n').add('u').add('l').add('l');
                }
            }
            out.add(object ? '}' : ']');
        });
        return (arguments, rows, out) -> {
            writer.apply(arguments, rows, out);
            for (int row = 0; row < rows; row++) {
                // Only its depth can make the result invalid, and each level takes two bytes.
                if (Views.length(out.slot(row)) > 2 * Trees.MOST_DEPTH && !validator.isValid(out.slot(row))) {
                    throw Nested.tooDeep();
                }
            }
        };
    }
}
