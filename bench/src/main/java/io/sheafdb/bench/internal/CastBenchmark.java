package io.sheafdb.bench.internal;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Casts through SQL, over a value for each of lineitem's rows. Both engines must give one answer. */
public class CastBenchmark extends EngineBenchmark {
    @Param({"text_integer", "text_double", "text_decimal", "text_timestamp", "integer_text", "double_text"})
    public String cast = "";

    private String query = "";

    @Override
    void setUp(TpchData data) {
        String price = "CAST(l_extendedprice AS DOUBLE)";
        String moment = "CAST(l_shipdate AS TIMESTAMP) + INTERVAL '1' SECOND * (l_partkey % 86400)";
        String values = switch (cast) {
            case "text_integer" -> text("l_orderkey * 7 + l_linenumber");
            case "text_double", "text_decimal" -> text("l_extendedprice");
            case "text_timestamp" -> text(moment);
            case "integer_text" -> "l_orderkey * 7 + l_linenumber";
            case "double_text" -> price + " / 7 + 0.001";
            default -> throw new IllegalArgumentException("Unknown cast " + cast);
        };
        query = "SELECT "
                + switch (cast) {
                    case "text_integer" -> "max(CAST(v AS BIGINT))";
                    case "text_double" -> "max(CAST(v AS DOUBLE))";
                    case "text_decimal" -> "max(CAST(v AS DECIMAL(15,2)))";
                    case "text_timestamp" -> "max(CAST(v AS TIMESTAMP))";
                    default -> "max(CAST(v AS VARCHAR))";
                }
                + " FROM cast_values";
        String create = "CREATE TABLE cast_values AS SELECT " + values + " AS v FROM lineitem";
        data.load(engine());
        engine().execute(create);
        try (Engine peer = Engine.open(engine.equals("sheaf") ? "duckdb" : "sheaf", threads)) {
            data.load(peer);
            peer.execute(create);
            Answer mine = engine().query(query);
            Answer theirs = peer.query(query);
            if (!mine.rows().equals(theirs.rows())) {
                throw new IllegalStateException("The engines disagree on " + cast + ": " + mine + " and " + theirs);
            }
        }
    }

    private static String text(String value) {
        return "CAST(" + value + " AS VARCHAR)";
    }

    @Benchmark
    public Answer run() {
        return engine().query(query);
    }
}
