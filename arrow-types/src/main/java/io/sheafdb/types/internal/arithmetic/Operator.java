package io.sheafdb.types.internal.arithmetic;

/** An arithmetic operator of two operands. */
public enum Operator {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    /** Has the dividend's sign. */
    REMAINDER("%");

    private final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    public boolean divides() {
        return this == DIVIDE || this == REMAINDER;
    }
}
