package io.sheafdb.types.internal.dialect.yql.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.yql.document.YsonWriter.Form;
import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Documents are strings here, with one character to a byte. */
class YsonFuzzTest {
    /** One node in a random mix of the forms, and in the binary form with its keys sorted. */
    private record Spelling(String mixed, String binary) {}

    @Property(seed = "1", tries = 500, shrinking = ShrinkingMode.OFF)
    void readsEveryMixOfTextAndBinary(@ForAll long seed) {
        Spelling node = node(new Random(seed), 3);
        assertThat(rewrite(node.mixed(), Form.BINARY)).as(node.mixed()).isEqualTo(node.binary());
        assertThat(rewrite(rewrite(node.binary(), Form.TEXT), Form.BINARY)).isEqualTo(node.binary());
    }

    @Property(seed = "2", tries = 1500, shrinking = ShrinkingMode.OFF)
    void damageIsRefusedOrGivesAnotherDocument(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder document = new StringBuilder(node(random, 2).mixed());
        int at = random.nextInt(document.length());
        char noise = random.nextBoolean()
                ? (char) random.nextInt(256)
                : "<>[]{};=#%\"\\u.e-\1\2\3\6".charAt(random.nextInt(20));
        document.replace(
                at, random.nextInt(4) == 0 ? document.length() : at + random.nextInt(2), String.valueOf(noise));
        String text;
        try {
            text = rewrite(document.toString(), Form.TEXT);
        } catch (SheafException e) {
            assertThat(e.sqlState()).isEqualTo("22P02");
            return;
        }
        assertThat(rewrite(text, Form.TEXT)).isEqualTo(text);
    }

    @Test
    void holdsIntegersToTheirRanges() {
        for (String text : List.of("9223372036854775807", "-9223372036854775808", "18446744073709551615u")) {
            assertThat(rewrite(text, Form.TEXT)).isEqualTo(text);
        }
        for (String text : List.of(
                "9223372036854775808",
                "-9223372036854775809",
                "18446744073709551616u",
                "-1u",
                "\6" + "\377".repeat(9) + "\2")) {
            assertThatThrownBy(() -> rewrite(text, Form.TEXT)).isInstanceOf(SheafException.class);
        }
    }

    @Test
    void boundsDepth() {
        String deepest = "[".repeat(Trees.MOST_DEPTH) + "]".repeat(Trees.MOST_DEPTH);
        assertThat(rewrite(deepest, Form.TEXT)).isEqualTo(deepest);
        for (String text : List.of("[" + deepest + "]", "<a=".repeat(100_000), "{a=".repeat(100_000))) {
            assertThatThrownBy(() -> rewrite(text, Form.TEXT))
                    .isInstanceOfSatisfying(
                            SheafException.class, e -> assertThat(e.sqlState()).isEqualTo("54001"));
        }
    }

    /** The document lies in a block of just its size, so that a read past its end fails. */
    private static String rewrite(String document, Form form) {
        try (Workspace workspace = Scratch.workspace()) {
            long address = workspace.allocate(document.length()).address();
            Memory.copyIn(document.getBytes(ISO_8859_1), 0, address, document.length());
            Vector vector = new Vector(workspace);
            vector.reset(Layout.TREE);
            Views.set(vector.slot(0), address, document.length());
            YsonParser parser = new YsonParser();
            if (!parser.parse(vector.slot(0))) {
                throw parser.error("");
            }
            parser.tree().finish(vector, 0);
            JsonBuffer written = new YsonWriter(form).write(new Node().at(vector.slot(0)));
            return new String(written.bytes(), 0, written.length(), ISO_8859_1);
        }
    }

    private static Spelling node(Random random, int depth) {
        Spelling attributes =
                depth > 0 && random.nextInt(5) == 0 ? container(random, depth, "<", ">", 1) : new Spelling("", "");
        long number = random.nextLong() >> random.nextInt(64);
        double real =
                random.nextBoolean() ? (double) number : random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
        Spelling value = switch (random.nextInt(depth > 0 ? 12 : 7)) {
            case 0 -> new Spelling("#", "#");
            case 1 -> random.nextBoolean() ? either(random, "%true", "\5") : either(random, "%false", "\4");
            case 2 -> either(random, Long.toString(number), "\2" + varint(number << 1 ^ number >> 63));
            case 3 -> either(random, Long.toUnsignedString(number) + "u", "\6" + varint(number));
            case 4 -> either(random, Double.toString(real), binary(real));
            case 5 ->
                random.nextBoolean()
                        ? either(random, "%nan", binary(Double.NaN))
                        : either(random, "%-inf", binary(Double.NEGATIVE_INFINITY));
            case 6 -> string(random, "");
            case 7, 8 -> container(random, depth, "[", "]", 0);
            default -> container(random, depth, "{", "}", 0);
        };
        return new Spelling(
                attributes.mixed() + " ".repeat(random.nextInt(2)) + value.mixed(),
                attributes.binary() + value.binary());
    }

    private static Spelling container(Random random, int depth, String opener, String closer, int least) {
        List<String> mixed = new ArrayList<>();
        List<String> binary = new ArrayList<>();
        for (int i = 0, size = least + random.nextInt(4); i < size; i++) {
            Spelling value = node(random, depth - 1);
            if (opener.equals("[")) {
                mixed.add(value.mixed());
                binary.add(value.binary());
            } else {
                Spelling key = string(random, "k" + i);
                mixed.add(random.nextInt(i + 1), key.mixed() + "\t=" + value.mixed());
                binary.add(key.binary() + "=" + value.binary());
            }
        }
        String end = !mixed.isEmpty() && random.nextBoolean() ? ";" : "";
        return new Spelling(
                opener + String.join(";\n", mixed) + end + closer, opener + String.join(";", binary) + closer);
    }

    private static Spelling string(Random random, String prefix) {
        if (random.nextBoolean()) {
            String word = prefix + "_a-1.%z".substring(0, 1 + random.nextInt(7));
            return either(random, word, "\1" + varint(2L * word.length()) + word);
        }
        StringBuilder value = new StringBuilder(prefix);
        StringBuilder quoted = new StringBuilder(prefix);
        random.ints(random.nextInt(80), 0, 256).forEach(next -> {
            value.append((char) next);
            boolean raw = next != '"' && next != '\\' && random.nextBoolean();
            quoted.append(
                    raw ? Character.toString(next) : String.format(random.nextBoolean() ? "\\x%02x" : "\\%03o", next));
        });
        return either(random, "\"" + quoted + "\"", "\1" + varint(2L * value.length()) + value);
    }

    private static Spelling either(Random random, String text, String binary) {
        return new Spelling(random.nextBoolean() ? text : binary, binary);
    }

    private static String binary(double value) {
        return "\3"
                + new String(
                        ByteBuffer.allocate(8)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .putDouble(value)
                                .array(),
                        ISO_8859_1);
    }

    private static String varint(long value) {
        return value >>> 7 == 0
                ? Character.toString((int) value)
                : (char) ((value & 0x7F) | 0x80) + varint(value >>> 7);
    }
}
