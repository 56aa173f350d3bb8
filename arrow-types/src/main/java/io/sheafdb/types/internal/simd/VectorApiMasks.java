package io.sheafdb.types.internal.simd;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;

import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Turns a mask into one bit per lane. Java 17 does not compile {@code VectorMask.toLong} to an instruction, so there
 * each set lane takes its bit's value, and the lanes are ORed together.
 */
final class VectorApiMasks {
    static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
    static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

    private static final boolean FAST_TO_LONG = Runtime.version().feature() >= 21;
    private static final ByteVector BYTE_BITS =
            longs(lane -> 0x8040201008040201L).reinterpretAsBytes();
    private static final ShortVector SHORT_BITS =
            longs(lane -> 0x0008000400020001L).reinterpretAsShorts();
    private static final IntVector INT_BITS =
            longs(lane -> 0x0000000200000001L << (2 * lane)).reinterpretAsInts();
    private static final LongVector LONG_BITS = longs(lane -> 1L << lane);
    private static final DoubleVector DOUBLE_BITS = LONG_BITS.reinterpretAsDoubles();
    private static final LongVector BYTE_SHIFTS = longs(lane -> 8 * lane);
    private static final LongVector SHORT_SHIFTS = longs(lane -> 4 * lane);

    private VectorApiMasks() {}

    private static LongVector longs(LongUnaryOperator valueOfLane) {
        return LongVector.fromArray(
                LONGS, LongStream.range(0, LONGS.length()).map(valueOfLane).toArray(), 0);
    }

    static long ofBytes(VectorMask<Byte> mask) {
        if (FAST_TO_LONG) {
            return mask.toLong();
        }
        LongVector bits = ByteVector.zero(BYTES).blend(BYTE_BITS, mask).reinterpretAsLongs();
        bits = bits.or(bits.lanewise(LSHR, 32));
        bits = bits.or(bits.lanewise(LSHR, 16));
        bits = bits.or(bits.lanewise(LSHR, 8));
        return bits.and(0xFF).lanewise(LSHL, BYTE_SHIFTS).reduceLanes(OR);
    }

    static long ofShorts(VectorMask<Short> mask) {
        if (FAST_TO_LONG) {
            return mask.toLong();
        }
        LongVector bits = ShortVector.zero(SHORTS).blend(SHORT_BITS, mask).reinterpretAsLongs();
        bits = bits.or(bits.lanewise(LSHR, 32));
        bits = bits.or(bits.lanewise(LSHR, 16));
        return bits.and(0xF).lanewise(LSHL, SHORT_SHIFTS).reduceLanes(OR);
    }

    static long ofInts(VectorMask<Integer> mask) {
        return FAST_TO_LONG
                ? mask.toLong()
                : IntVector.zero(INTS).blend(INT_BITS, mask).reduceLanes(OR);
    }

    static long ofLongs(VectorMask<Long> mask) {
        return FAST_TO_LONG
                ? mask.toLong()
                : LongVector.zero(LONGS).blend(LONG_BITS, mask).reduceLanes(OR);
    }

    static long ofDoubles(VectorMask<Double> mask) {
        return FAST_TO_LONG
                ? mask.toLong()
                : DoubleVector.zero(DOUBLES)
                        .blend(DOUBLE_BITS, mask)
                        .reinterpretAsLongs()
                        .reduceLanes(OR);
    }
}
