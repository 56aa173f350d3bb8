package io.sheafdb.types.internal.json;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import java.util.function.Function;

/** Conversions for the custom rules of a cast matrix. A bad value meets the cast's policy. */
public final class JsonCasts {
    private JsonCasts() {}

    /** Keeps the bytes: for JSON to a text or binary of any length. */
    public static Conversion view(Cast cast) {
        return new Conversion("view", false, true, () -> (arguments, rows, out) -> out.view(arguments[0], rows));
    }

    /** Text or binary to JSON, kept as written. */
    public static Conversion validate(Cast cast) {
        return new Conversion("validate json", true, false, () -> new Validate(cast, false));
    }

    /** Text to JSON: valid JSON is kept as written, and other text becomes a string. Only too deep a text is bad. */
    public static Conversion validateOrQuote(Cast cast) {
        return new Conversion("validate or quote json", true, false, () -> new Validate(cast, true));
    }

    /** Text to a JSON string. */
    public static Conversion quote(Cast cast) {
        return new Conversion("quote json", false, false, () -> {
            JsonBuffer text = new JsonBuffer();
            return (arguments, rows, out) -> {
                out.reset(Layout.BYTES);
                for (int row = 0; row < rows; row++) {
                    long slot = arguments[0].slot(row);
                    text.appendQuoted(Views.address(slot), Views.length(slot)).finish(out, row);
                }
            };
        });
    }

    /** Text, binary or JSON to a VARIANT. */
    public static Conversion parse(Cast cast, JsonParser.Numbers numbers) {
        return new Conversion("parse json " + numbers, true, false, () -> new Parse(cast, numbers));
    }

    /** A VARIANT to compact JSON, as JSON, or as a text or binary of any length. */
    public static Conversion print(JsonWriter.Keys keys) {
        return new Conversion("print json " + keys, false, false, () -> {
            JsonWriter writer = new JsonWriter(keys);
            Node node = new Node();
            return (arguments, rows, out) -> {
                out.reset(Layout.BYTES);
                for (int row = 0; row < rows; row++) {
                    writer.write(node.at(arguments[0].slot(row)), out, row);
                }
            };
        });
    }

    /**
     * JSON to a scalar type. A null gives NULL, and an array or object is a bad value. The result may be NULL whatever
     * the policy, so its function needs the trait {@code MAKES_NULLS}.
     *
     * @param from how a BOOLEAN, BIGINT, DOUBLE or VARCHAR becomes the target; not asked for the target itself
     */
    public static Conversion scalar(Cast cast, Function<SqlType, Conversion> from) {
        return new Conversion("json scalar", true, false, () -> new ScalarCast(cast, from));
    }

    private static final class Validate extends CastKernel {
        private final JsonValidator validator = new JsonValidator();
        private final JsonBuffer text = new JsonBuffer();
        private final String advice;
        private final boolean quotes;

        Validate(Cast cast, boolean quotes) {
            super(cast);
            this.advice = cast.policy().advice();
            this.quotes = quotes;
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                long slot = in.slot(row);
                if (validator.isValid(slot)) {
                    Vectors.copySlot(slot, out.slot(row));
                } else if (quotes && !validator.isTooDeep()) {
                    text.appendQuoted(Views.address(slot), Views.length(slot)).finish(out, row);
                } else {
                    reject(row, out, () -> validator.error(advice));
                }
            }
        }
    }

    private static final class Parse extends CastKernel {
        private final JsonParser parser;
        private final TreeBuilder tree = new TreeBuilder();
        private final String advice;

        Parse(Cast cast, JsonParser.Numbers numbers) {
            super(cast);
            parser = new JsonParser(numbers);
            advice = cast.policy().advice();
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                if (parser.parse(in.slot(row), tree)) {
                    tree.finish(out, row);
                } else {
                    reject(row, out, () -> parser.error(advice));
                }
            }
        }
    }
}
