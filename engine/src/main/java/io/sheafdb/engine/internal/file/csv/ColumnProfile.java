package io.sheafdb.engine.internal.file.csv;

import io.sheafdb.types.internal.memory.Memory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The readings that all values of a column allow. Each worker fills its own, and they are merged in any order. */
final class ColumnProfile {
    private static final byte[][] BOOLEANS = Cell.bytes(List.of("true", "false"));
    private static final byte[][] SPECIAL_NUMBERS =
            Cell.bytes(List.of("nan", "inf", "+inf", "-inf", "infinity", "+infinity", "-infinity"));

    private final List<NumberSpelling> numberSpellings;
    private final NumberParser number = new NumberParser();
    private final NumberProfile[] numbers;
    private final List<DateSpelling> dateSpellings;
    private final DateParser[] dateParsers;

    /** A bit for each date spelling that is still possible. */
    private int dates;

    private boolean numeric = true;
    private boolean bool = true;
    private boolean blank = true;
    private boolean hasValue;
    private boolean hasTime;
    private boolean irregularDates;
    private boolean asymmetric;

    ColumnProfile(List<NumberSpelling> numberSpellings, List<DateSpelling> dateSpellings) {
        this.numberSpellings = numberSpellings;
        this.numbers = new NumberProfile[numberSpellings.size()];
        Arrays.setAll(numbers, i -> new NumberProfile());
        this.dateSpellings = dateSpellings;
        this.dateParsers = dateSpellings.stream().map(DateParser::new).toArray(DateParser[]::new);
        this.dates = (1 << dateParsers.length) - 1;
    }

    /** Whether no further value can change the outcome. */
    boolean isSettled() {
        return !numeric && !bool && dates == 0;
    }

    void add(Cell cell) {
        boolean isNull = cell.trimToValue();
        blank &= cell.length() == 0;
        if (isNull) {
            return;
        }
        bool = bool && cell.isAnyOf(BOOLEANS);
        if (dates != 0) {
            addDate(cell);
        }
        if (numeric && Memory.getByte(cell.address() + cell.length() - 1) > '9' && cell.isAnyOf(SPECIAL_NUMBERS)) {
            // Alone these do not make a column of numbers: Nan is a name too.
            for (NumberProfile profile : numbers) {
                profile.addSpecial();
            }
            return;
        }
        hasValue = true;
        if (numeric) {
            addNumber(cell);
        }
    }

    private void addNumber(Cell cell) {
        numeric = false;
        boolean bare = false;
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i].isPossible()
                    && (bare || number.parse(cell.address(), cell.length(), numberSpellings.get(i)))) {
                numbers[i].add(number);
                bare = number.isBare();
                numeric = true;
            } else {
                numbers[i].ruleOut();
            }
        }
    }

    private void addDate(Cell cell) {
        for (int rest = dates; rest != 0; rest &= rest - 1) {
            int index = Integer.numberOfTrailingZeros(rest);
            DateParser parser = dateParsers[index];
            if (parser.parse(cell.address(), cell.length())) {
                hasTime |= parser.hasTime();
                irregularDates |= parser.hasTime() || cell.length() != "yyyy-mm-dd".length();
                asymmetric |= !parser.isSymmetric();
            } else {
                dates &= ~(1 << index);
            }
        }
    }

    void merge(ColumnProfile other) {
        for (int i = 0; i < numbers.length; i++) {
            numbers[i].merge(other.numbers[i]);
        }
        dates &= other.dates;
        bool &= other.bool;
        blank &= other.blank;
        hasValue |= other.hasValue;
        hasTime |= other.hasTime;
        irregularDates |= other.irregularDates;
        asymmetric |= other.asymmetric;
    }

    /** Whether every cell is empty. */
    boolean isBlank() {
        return blank;
    }

    boolean isBoolean() {
        return hasValue && bool;
    }

    /** The spellings in which every value is a number. */
    List<NumberSpelling> numberSpellings() {
        return numberSpellings.stream()
                .filter(spelling -> hasValue && numbers(spelling).isPossible())
                .toList();
    }

    NumberProfile numbers(NumberSpelling spelling) {
        return numbers[numberSpellings.indexOf(spelling)];
    }

    /** The spellings in which every value is a date; just one of them if they all give the same dates. */
    List<DateSpelling> dateSpellings() {
        return IntStream.range(0, dateParsers.length)
                .filter(index -> hasValue && (dates >> index & 1) != 0)
                .mapToObj(dateSpellings::get)
                .limit(asymmetric ? dateParsers.length : 1)
                .toList();
    }

    /** Whether some date has its day unlike its month. */
    boolean hasAsymmetricDate() {
        return asymmetric;
    }

    boolean hasTime() {
        return hasTime;
    }

    /** Whether some date has a time, or lacks a leading zero. */
    boolean hasIrregularDates() {
        return irregularDates;
    }
}
