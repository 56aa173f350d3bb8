package io.sheafdb.types.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Scratch;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberScannerTest {
    @Test
    void theQuickWayReadsWhatIsWrittenOrDeclines() {
        Random random = new Random(1);
        NumberScanner scanner = new NumberScanner(TextFormat.SQL);
        for (int attempt = 0; attempt < 30_000; attempt++) {
            StringBuilder written = new StringBuilder(random.nextBoolean() ? "-" : "");
            written.append("0".repeat(random.nextInt(3) == 0 ? random.nextInt(8) : 0));
            random.ints(1 + random.nextInt(21), 0, 10).forEach(written::append);
            for (int marks = random.nextInt(3); marks > 0; marks--) {
                written.insert(random.nextInt(written.length() + 1), "......-e/:é".charAt(random.nextInt(11)));
            }
            String text = written.toString();
            long read = Scratch.withVector(Types.VARCHAR, text, vector -> scanner.scanPlain(vector.slot(0)));
            if (!text.matches("-?[0-9]*\\.?[0-9]*")) {
                assertThat(read).as(text).isEqualTo(-1);
            } else if (read >= 0 || new BigDecimal(text).precision() <= SqlType.LONG_DIGITS) {
                assertThat(BigDecimal.valueOf(read, Math.max(0, scanner.fractionDigits())))
                        .as(text)
                        .isEqualTo(new BigDecimal(text).abs());
                assertThat(scanner.isNegative()).as(text).isEqualTo(text.startsWith("-"));
            }
        }
    }
}
