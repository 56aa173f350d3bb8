package io.sheafdb.types.internal.dialect.rzsql;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.dialect.TypeClass;
import io.sheafdb.types.internal.dialect.TypeScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The typing rules of operators and functions. */
final class RzsqlSchemes {
    /**
     * {@code a} is the shared type, {@code ^} passes nullability to the result, {@code ?} assumes an argument to be
     * nullable or makes the result so, and {@code ...} repeats.
     */
    private static final String TABLE = """
            +; -; *; / : numeric a^, numeric a^ -> a
            +; -; ~; abs : numeric a^ -> a
            %; <<; >>; &; | : integral a^, integral a^ -> a
            || : stringish a^, stringish a^ -> a
            IS; IS NOT : a^?, a^? -> bool
            like : string^, string^ -> bool
            like : string^, string^, string^ -> bool
            coalesce : a?, a?..., a^ -> a
            ifnull : a?, a^ -> a
            nullif : a, a -> a?
            nullable : a? -> a?
            impure : a^ -> a
            unsafe_coerce : scalar^ -> scalar
            length : stringish^ -> int64
            datalength : stringish^ -> integral
            len : string^ -> integral
            lower; upper; trim; ltrim; rtrim : string^ -> string
            replace : string^, string^, string^ -> string
            substring : string^, integral^, integral^ -> string
            power : numeric a^, numeric^ -> a
            newid : -> guid
            sysutcdatetime : -> datetime
            mapped_type : string, scalar -> string?
            count : -> int64
            count : scalar -> int64
            min; max : a -> a?
            avg : numeric a -> a?
            sum : numeric a -> a
            """;

    static final Map<String, List<TypeScheme>> ALL = parse();

    private RzsqlSchemes() {}

    private static Map<String, List<TypeScheme>> parse() {
        Map<String, List<TypeScheme>> schemes = new HashMap<>();
        for (String line : TABLE.lines().toList()) {
            String[] parts = line.split(" :|->", -1);
            List<TypeScheme.Slot> arguments = parts[1].isBlank()
                    ? List.of()
                    : Arrays.stream(parts[1].split(",", -1))
                            .map(RzsqlSchemes::slot)
                            .toList();
            for (String name : parts[0].split("; ", -1)) {
                schemes.computeIfAbsent(name, key -> new ArrayList<>()).add(new TypeScheme(arguments, slot(parts[2])));
            }
        }
        schemes.replaceAll((name, forms) -> List.copyOf(forms));
        return Map.copyOf(schemes);
    }

    private static TypeScheme.Slot slot(String text) {
        List<String> words = List.of(text.replaceAll("[?^.]", "").strip().split(" ", -1));
        TypeClass bound =
                words.get(0).equals("a") ? RzsqlTypes.ANY : requireNonNull(RzsqlTypes.typeClass(words.get(0)));
        return new TypeScheme.Slot(
                bound, words.contains("a"), text.contains("^"), text.contains("?"), text.contains("..."));
    }
}
