package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.function.Function;

/** The hashes, and the functions between bytes and text. */
final class EncodingFunctions {
    private static final String TEXT = "text VARCHAR -> VARCHAR";
    private static final String BYTES = "bytes BLOB -> VARCHAR";
    private static final String INTEGER = "x BIGINT -> VARCHAR";

    private EncodingFunctions() {}

    static Functions.Topic topic() {
        Kernel hex = TextBuilder.kernel(Encodings.hex(Encodings.UPPER));
        Kernel base64 = TextBuilder.kernel(Encodings::toBase64);
        return new Functions.Topic(
                "Hashes and encodings",
                "A text stands for its bytes in UTF-8.",
                List.of(
                        define("base64, to_base64", "The bytes in Base64, on one line.")
                                .kernel(TEXT, base64)
                                .kernel(BYTES, base64)
                                .withExample("base64('sheaf')", "c2hlYWY="),
                        define("bin, to_binary", "The integer in binary digits; a negative one as 64 bits.")
                                .kernel(INTEGER, Encodings.radix(1, -1, Encodings.UPPER))
                                .withExample("bin(5)", "101"),
                        define(
                                        "decode",
                                        "The text whose UTF-8 these bytes are; or the bytes that `'hex'` or `'base64'` spells.")
                                .overload("bytes BLOB -> VARCHAR", Invocation::asInStandard)
                                .overload(
                                        "text VARCHAR, encoding VARCHAR -> BLOB",
                                        call -> call.apply(Types.BLOB, () -> Encodings.named(false)))
                                .withExample("decode(decode('c3a9', 'hex'))", "é"),
                        define("encode", "The text's bytes; or the bytes in `'hex'` or `'base64'`.")
                                .overload("text VARCHAR -> BLOB", Invocation::asInStandard)
                                .overload(
                                        "bytes BLOB, encoding VARCHAR -> VARCHAR",
                                        call -> call.apply(Types.VARCHAR, () -> Encodings.named(true)))
                                .withExample("encode(encode('é'), 'hex')", "c3a9"),
                        define("from_base64", "The bytes that Base64 spells.")
                                .kernel("text VARCHAR -> BLOB", TextBuilder.kernel(Encodings::fromBase64))
                                .withExample("from_base64('c2hlYWY=')", "sheaf"),
                        define(
                                        "hex",
                                        "The bytes or the integer in upper-case hexadecimal; a negative integer as 64 bits.")
                                .kernel(TEXT, hex)
                                .kernel(BYTES, hex)
                                .kernel(INTEGER, Encodings.radix(4, -1, Encodings.UPPER))
                                .withExample("hex(255)", "FF"),
                        digest("md5", "MD5", "90015098"),
                        digest("sha1", "SHA-1", "a9993e36"),
                        digest("sha256", "SHA-256", "ba7816bf"),
                        digest("sha512", "SHA-512", "ddaf35a1"),
                        define(
                                        "to_hex",
                                        "The integer in lower-case hexadecimal, as in PostgreSQL; a negative one as 32 or 64 bits.")
                                .overload(
                                        INTEGER,
                                        call -> call.apply(Encodings.radix(
                                                4, call.type(0).precision() > 32 ? -1 : 0xFFFF_FFFFL, Encodings.LOWER)))
                                .withExample("to_hex(-2)", "fffffffe"),
                        define("unhex, from_hex", "The bytes that hexadecimal digits spell.")
                                .kernel("text VARCHAR -> BLOB", TextBuilder.kernel(Encodings::fromHex))
                                .withExample("unhex('4142')", "AB"),
                        define("url_decode", "Replaces each `%` and two hexadecimal digits. A `+` stays.")
                                .kernel(TEXT, TextBuilder.kernel(Encodings::fromUrl))
                                .withExample("url_decode('caf%C3%A9')", "café"),
                        define("url_encode", "Escapes all bytes but ASCII letters, digits and `-_.~`.")
                                .kernel(TEXT, TextBuilder.kernel(Encodings::toUrl))
                                .withExample("url_encode('a b/c')", "a%20b%2Fc")));
    }

    private static Definition digest(String name, String algorithm, String exampleResult) {
        Function<Invocation, Expr> implementation =
                call -> call.apply(Types.VARCHAR, () -> Encodings.digest(algorithm));
        return define(name, "The " + algorithm + " hash in lower-case hexadecimal.")
                .overload(TEXT, implementation)
                .overload(BYTES, implementation)
                .withExample("left(" + name + "('abc'), 8)", exampleResult);
    }
}
