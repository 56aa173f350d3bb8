package io.sheafdb.engine.internal.file.parquet.thrift;

/** The compact protocol's numbers for types. */
final class WireType {
    static final int STOP = 0;
    static final int TRUE = 1;
    static final int FALSE = 2;
    static final int BYTE = 3;
    static final int I16 = 4;
    static final int I32 = 5;
    static final int I64 = 6;
    static final int DOUBLE = 7;
    static final int BINARY = 8;
    static final int LIST = 9;
    static final int SET = 10;
    static final int MAP = 11;
    static final int STRUCT = 12;

    /** In place of a list's length: the length follows. */
    static final int LONG_LIST = 15;

    private WireType() {}
}
