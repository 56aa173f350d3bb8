package io.sheafdb.types.internal.type;

/** A named, typed column of a table or of a result. */
public record Attribute(String name, SqlType type, boolean nullable) {
    public Attribute asNullable() {
        return new Attribute(name, type, true);
    }
}
