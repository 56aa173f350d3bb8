package io.sheafdb.bench.internal.corpus;

import java.util.List;

/** A statement or query of a test file, with the words of its header and the lines after "----". */
record Step(int line, List<String> header, String sql, List<String> expected) {
    boolean isQuery() {
        return header.get(0).equals("query");
    }
}
