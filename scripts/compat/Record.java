import java.util.Random;
import java.util.function.Function;

public class Record {
    static void row(String call, long seed, Function<Random, Object> draw) {
        var random = new Random(seed);
        var line = new StringBuilder("java\t" + call + "\t" + seed);
        for (int i = 0; i < 10000; i++) line.append('\t').append(draw.apply(random));
        System.out.println(line);
    }

    public static void main(String[] arguments) {
        for (long seed : new long[] {-1, 1L << 40, Long.MIN_VALUE, Long.MAX_VALUE}) {
            for (int bound : new int[] {1, (1 << 30) + 1, Integer.MAX_VALUE})
                row("nextInt(" + bound + ")", seed, random -> random.nextInt(bound));
            row("nextLong()", seed, Random::nextLong);
            row("nextFloat()", seed, random -> (double) random.nextFloat());
            row("nextGaussian()", seed, Random::nextGaussian);
            row("nextBytes(7)", seed, random -> {
                var bytes = new byte[7];
                random.nextBytes(bytes);
                long value = 0;
                for (int i = 0; i < 7; i++) value |= (bytes[i] & 0xffL) << (8 * i);
                return value;
            });
        }
    }
}
