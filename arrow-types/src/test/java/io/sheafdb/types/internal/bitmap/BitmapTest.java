package io.sheafdb.types.internal.bitmap;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.vector.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

class BitmapTest {
    /** Runs, sparse values and dense ones, in several buckets. */
    private static List<Long> members(Random random) {
        List<Long> members = new ArrayList<>();
        for (int part = random.nextInt(7); part > 0; part--) {
            long start = (long) (random.nextInt(3) - 1) << 32 | random.nextInt(400_000);
            int step = 1 + random.nextInt(3);
            for (int i = random.nextInt(random.nextBoolean() ? 5 : 6000); i >= 0; i--) {
                members.add(start + (long) i * step);
            }
        }
        return members;
    }

    private static Bitmap of(List<Long> members) {
        Bitmap bitmap = new Bitmap();
        members.forEach(bitmap::add);
        return bitmap;
    }

    @Property(seed = "1", tries = 60)
    void equalSetsAreEqualBytesHoweverTheyWereMade(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Long> members = members(random);
        Bytes bytes = of(members).toBytes();
        Bitmap other = Bitmap.of(of(members(random)).toBytes());
        Bitmap toggled = Bitmap.of(bytes).combine(other, (a, b) -> a.xor(b)).combine(other, (a, b) -> a.xor(b));
        assertThat(toggled.toBytes()).isEqualTo(bytes);
        assertThat(toggled.count()).isEqualTo(new HashSet<>(members).size());
        assertThat(ForeignBitmap.read(bytes.toArray()).toBytes()).isEqualTo(bytes);

        Roaring64NavigableMap foreign = new Roaring64NavigableMap();
        members.forEach(foreign::addLong);
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        foreign.serializePortable(new DataOutputStream(written));
        assertThat(ForeignBitmap.read(written.toByteArray()).toBytes()).isEqualTo(bytes);
    }

    @Property(seed = "2", tries = 200)
    void damagedBytesAreRefusedOrReadAsASoundSet(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = of(members(random)).toBytes().toArray();
        assertThat(ForeignBitmap.read(Arrays.copyOf(bytes, random.nextInt(bytes.length))))
                .isNull();
        bytes[random.nextInt(Math.min(bytes.length, 60))] = (byte) random.nextInt();
        Bitmap read = ForeignBitmap.read(bytes);
        if (read != null) {
            assertThat(Bitmap.of(read.toBytes()).toString()).isEqualTo(read.toString());
        }
    }
}
