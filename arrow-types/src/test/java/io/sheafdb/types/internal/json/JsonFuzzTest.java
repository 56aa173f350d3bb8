package io.sheafdb.types.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.json.JsonParser.Numbers;
import io.sheafdb.types.internal.json.JsonWriter.Keys;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Jackson is the reference. Each text lies in a block of just its size, so that a read past its end fails. */
class JsonFuzzTest {
    private static final ObjectMapper DOUBLES =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final ObjectMapper EXACT =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    private static final String[] PIECES = {
        "a",
        "b",
        "long plain run",
        "é",
        "€",
        "😀",
        "\\n",
        "\\\"",
        "\\\\",
        "\\/",
        "\\u0061",
        "\\u0001",
        "\\u20aC",
        "\\ud83d\\ude00",
        "]",
        "}",
        ","
    };
    private static final String NOISE = "{}[]\",:\\-+.eE019 \t\nutfnal\1\177é";

    @Property(seed = "1", tries = 2000, shrinking = ShrinkingMode.OFF)
    void acceptsWhatJacksonAccepts(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(document(random, 3, true));
        for (int edits = random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            String noise = random.nextInt(3) == 0 ? "" : String.valueOf(NOISE.charAt(random.nextInt(NOISE.length())));
            text.replace(at, random.nextInt(8) == 0 ? text.length() : at + random.nextInt(2), noise);
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        assertThat(isValid(bytes)).as("%s", text).isEqualTo(jacksonAccepts(new String(bytes, UTF_8)));
    }

    @Property(seed = "2", tries = 500, shrinking = ShrinkingMode.OFF)
    void keepsEveryValueThroughATree(@ForAll long seed, @ForAll Numbers numbers, @ForAll Keys keys) throws Exception {
        boolean exact = numbers == Numbers.EXACT;
        String text = document(new Random(seed), 3, !exact);
        Bytes tree = JsonParser.parse(text, numbers);
        boolean wellFormed = inBlock(tree.toArray(), node -> Trees.isVariant(node.start(), node.length()));
        assertThat(wellFormed).isTrue();
        String printed = JsonWriter.display(tree, keys);
        ObjectMapper mapper = exact ? EXACT : DOUBLES;
        Comparator<JsonNode> byValue = (a, b) -> {
            if (!a.isNumber() || !b.isNumber()) {
                return a.equals(b) ? 0 : 1;
            }
            return exact
                    ? a.decimalValue().compareTo(b.decimalValue())
                    : Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0);
        };
        assertThat(mapper.readTree(text).equals(byValue, mapper.readTree(printed)))
                .as("%s became %s", text, printed)
                .isTrue();
    }

    @Property(seed = "3", tries = 600, shrinking = ShrinkingMode.OFF)
    void findsWhatJacksonFinds(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        String text = document(random, 3, false);
        JsonNode expected = EXACT.readTree(text);
        StringBuilder steps = new StringBuilder("$");
        while (expected != null && random.nextInt(4) > 0) {
            boolean byKey = expected.isObject() ^ random.nextInt(8) == 0;
            int index = random.nextInt(2);
            steps.append(byKey ? "." + "ab".charAt(index) : "[" + index + "]");
            expected = byKey ? expected.get("ab".substring(index, index + 1)) : expected.get(index);
        }
        SimplePath path = path(steps.toString());
        String inText = inBlock(text.getBytes(UTF_8), all -> {
            long value = path.find(all.start(), all.length());
            return value == 0
                    ? null
                    : new JsonBuffer()
                            .append(value, (int) (JsonSyntax.end(value, all.start() + all.length()) - value))
                            .toString();
        });
        String inTree = inBlock(JsonParser.parse(text, Numbers.EXACT).toArray(), root -> {
            Node node = path.find(root);
            return node == null ? null : new JsonWriter(Keys.AS_WRITTEN).toString(node);
        });
        for (String found : Arrays.asList(inText, inTree)) {
            assertThat(found == null ? null : EXACT.readTree(found))
                    .as("%s in %s", steps, text)
                    .isEqualTo(expected);
        }
    }

    @Property(seed = "4", tries = 500)
    void printsDoublesThatReadBack(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        if (Double.isFinite(value)) {
            Bytes tree = new TreeBuilder().addDouble(value).finish();
            assertThat(JsonParser.parse(JsonWriter.display(tree, Keys.SORTED), Numbers.DOUBLE))
                    .isEqualTo(tree);
        }
    }

    @Property(seed = "5", tries = 100)
    void printsBinaryInBase64(@ForAll byte[] bytes) {
        Bytes tree =
                new TreeBuilder().addBytes(Tag.BINARY, bytes, 0, bytes.length).finish();
        assertThat(JsonWriter.display(tree, Keys.SORTED))
                .isEqualTo('"' + Base64.getEncoder().encodeToString(bytes) + '"');
    }

    @Test
    void ordersKeysAndKeepsDigits() {
        Bytes tree = JsonParser.parse("{\"b\": 1.50, \"a\": [1e3, -0.001, 18446744073709551615]}", Numbers.EXACT);
        assertThat(JsonWriter.display(tree, Keys.SORTED))
                .isEqualTo("{\"a\":[1000,-0.001,18446744073709551615],\"b\":1.50}");
        assertThat(JsonWriter.display(tree, Keys.AS_WRITTEN)).startsWith("{\"b\":1.50,");
    }

    @Test
    void refusesBadEncodings() {
        assertThat(isValid(new byte[] {'"', (byte) 0xC0, (byte) 0x80, '"'})).isFalse();
        assertThat(isValid(new byte[] {'"', (byte) 0xED, (byte) 0xA0, (byte) 0x80, '"'}))
                .isFalse();
        assertThat(isValid("\"\\ude00\"".getBytes(UTF_8))).isFalse();
    }

    @Test
    void tellsWhereAndWhy() {
        assertThatThrownBy(() -> JsonParser.parse("{\"a\" 1}", Numbers.EXACT)).hasMessageContaining("':' at offset 5");
        assertThatThrownBy(() -> JsonParser.parse("[1e999]", Numbers.EXACT)).hasMessageContaining("double at offset 1");
        assertThatThrownBy(() -> path("$.a[x]")).hasMessageContaining("offset 3");
    }

    @Test
    void boundsDepth() {
        String deepest = "[".repeat(Trees.MOST_DEPTH) + "]".repeat(Trees.MOST_DEPTH);
        assertThat(JsonWriter.display(JsonParser.parse(deepest, Numbers.EXACT), Keys.SORTED))
                .isEqualTo(deepest);
        for (String text : List.of("[" + deepest + "]", "{\"a\":".repeat(100_000))) {
            assertThatThrownBy(() -> JsonParser.parse(text, Numbers.EXACT))
                    .isInstanceOfSatisfying(
                            SheafException.class, e -> assertThat(e.sqlState()).isEqualTo("54001"));
        }
    }

    private static SimplePath path(String text) {
        return inBlock(text.getBytes(UTF_8), all -> {
            SimplePath path = new SimplePath();
            path.parse(all.start(), all.length());
            return path;
        });
    }

    private static boolean isValid(byte[] text) {
        return inBlock(text, all -> new JsonValidator().isValid(all.start(), all.length()));
    }

    private static <T> T inBlock(byte[] bytes, Function<Node, T> reader) {
        try (Workspace workspace = Scratch.workspace()) {
            long address = workspace.allocate(Math.max(1, bytes.length)).address();
            Memory.copyIn(bytes, 0, address, bytes.length);
            return reader.apply(new Node().at(address, bytes.length));
        }
    }

    /** Jackson lets half a surrogate pair through, which UTF-8 cannot hold. */
    private static boolean jacksonAccepts(String text) {
        try (var tokens = DOUBLES.createParser(text)) {
            while (tokens.nextToken() != null) {
                if (!UTF_8.newEncoder().canEncode(tokens.getText())) {
                    return false;
                }
            }
            return !DOUBLES.readTree(text).isMissingNode();
        } catch (JsonProcessingException e) {
            return false;
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static String document(Random random, int depth, boolean exponents) {
        int kind = depth > 0 && random.nextInt(4) > 0 ? 3 + random.nextInt(2) : random.nextInt(3);
        String value = switch (kind) {
            case 0 -> List.of("true", "false", "null").get(random.nextInt(3));
            case 1 -> string(random);
            case 2 -> number(random, exponents);
            default -> {
                List<String> members = new ArrayList<>();
                for (int i = random.nextInt(5); i > 0; i--) {
                    String key = List.of("\"a\"", "\"b\"", "\"\\u0061\"", string(random))
                            .get(random.nextInt(4));
                    members.add((kind == 3 ? key + blank(random) + ":" : "") + document(random, depth - 1, exponents));
                }
                yield (kind == 3 ? "{" : "[") + blank(random) + String.join(",", members) + (kind == 3 ? "}" : "]");
            }
        };
        return blank(random) + value + blank(random);
    }

    private static String number(Random random, boolean exponents) {
        BigInteger digits = new BigInteger(1 + random.nextInt(random.nextBoolean() ? 66 : 200), random);
        String plain = new BigDecimal(
                        random.nextBoolean() ? digits : digits.negate(), random.nextInt(2) * random.nextInt(20))
                .toPlainString();
        return exponents && random.nextInt(4) == 0
                ? plain + "eE".charAt(random.nextInt(2)) + (random.nextInt(400) - 200)
                : plain;
    }

    private static String string(Random random) {
        return random.ints(random.nextInt(5), 0, PIECES.length)
                .mapToObj(i -> PIECES[i])
                .collect(Collectors.joining("", "\"", "\""));
    }

    private static String blank(Random random) {
        return random.nextInt(4) == 0 ? " \t\r\n".substring(random.nextInt(4)) : "";
    }
}
