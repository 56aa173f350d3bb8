package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** Finds one text in another. */
final class SearchKernels {
    private SearchKernels() {}

    static void startsWith(Vector[] arguments, int rows, Vector out) {
        matchEdge(arguments, rows, false, out);
    }

    static void endsWith(Vector[] arguments, int rows, Vector out) {
        matchEdge(arguments, rows, true, out);
    }

    private static void matchEdge(Vector[] arguments, int rows, boolean atEnd, Vector out) {
        out.reset(Layout.LONG);
        out.bound(0, 1);
        if (arguments[1].isConstant() && !atEnd) {
            long part = arguments[1].slot(0);
            prefix(arguments[0], Views.address(part), Views.length(part), rows, out);
            return;
        }
        for (int row = 0; row < rows; row++) {
            long text = arguments[0].slot(row);
            long part = arguments[1].slot(row);
            int size = Views.length(part);
            int spare = Views.length(text) - size;
            boolean found = spare >= 0
                    && ByteSearch.equal(Views.address(text) + (atEnd ? spare : 0), Views.address(part), size);
            out.setLong(row, found ? 1 : 0);
        }
    }

    static void contains(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        out.bound(0, 1);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, ~find(arguments[0].slot(row), 0, arguments[1].slot(row)) >>> 31);
        }
    }

    static void position(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        int greatest = 0;
        for (int row = 0; row < rows; row++) {
            long text = arguments[0].slot(row);
            int offset = find(text, 0, arguments[1].slot(row));
            int position = offset < 0 ? 0 : Characters.count(Views.address(text), offset) + 1;
            greatest = Math.max(greatest, position);
            out.setLong(row, position);
        }
        out.bound(0, greatest);
    }

    /** {@link ByteSearch#find} for two slots. */
    static int find(long text, int from, long part) {
        return ByteSearch.find(Views.address(text), from, Views.length(text), Views.address(part), Views.length(part));
    }

    static void prefix(Vector texts, long part, int size, int rows, Vector out) {
        // A slot holds its text's first four bytes, so most rows are decided without following an address.
        int head = 0;
        int mask = 0;
        for (int i = 0; i < Math.min(size, 4); i++) {
            head |= (Memory.getByte(part + i) & 0xFF) << (8 * i);
            mask |= 0xFF << (8 * i);
        }
        for (int row = 0; row < rows; row++) {
            long slot = texts.slot(row);
            boolean found = (Memory.getInt(slot + 4) & mask) == head
                    && Views.length(slot) >= size
                    && (size <= 4 || ByteSearch.equal(Views.address(slot), part, size));
            out.setLong(row, found ? 1 : 0);
        }
    }

    static void suffix(Vector texts, long part, int size, int rows, Vector out) {
        for (int row = 0; row < rows; row++) {
            long slot = texts.slot(row);
            int start = Views.length(slot) - size;
            out.setLong(row, start >= 0 && ByteSearch.equal(Views.address(slot) + start, part, size) ? 1 : 0);
        }
    }

    static void infix(Vector texts, long part, int size, int rows, Vector out) {
        for (int row = 0; row < rows; row++) {
            long slot = texts.slot(row);
            out.setLong(row, ~ByteSearch.find(Views.address(slot), 0, Views.length(slot), part, size) >>> 31);
        }
    }
}
