namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// F(u) = Σ x[n] e^(2πi n u / 360) for a short run of real terms, eight values at a time: u = offset + 45 s.
/// As F(360 − u) is the conjugate of F(u), offsets 0 to 22 give them all. The terms are summed in
/// eight classes of n, which an 8-point transform then combines.
/// </summary>
/// <remarks>Results are packed, in Q11, and within 0.1% of Σ|x|. Nothing overflows while Σ|x| is below 2^19.</remarks>
internal sealed class Dft360 : Stage
{
    /// <summary>The distance between the eight results.</summary>
    public const int Spacing = 45;

    /// <summary>The last offset needed.</summary>
    public const int LastOffset = 22;

    /// <summary>F(offset + 45 s) for each s, once done. Until then, the classes' sums.</summary>
    public readonly long[] Sums = new long[8];

    private const int GroupCost = 110;
    private const int CombineCost = 335;
    private const long RootHalfQ15 = 23170;
    private const long CosineOfDegreeQ30 = 1073578288;
    private const long SineOfDegreeQ30 = 18739379;

    private readonly int[] _terms;
    private readonly long[] _circle;
    private int _cosineQ30, _sineQ30;
    private int _first;
    private int _count;
    private int _offset;
    private int _index;

    /// <summary><paramref name="circle"/> must be filled by <see cref="DrawCircle"/> before each use.</summary>
    public Dft360(int[] terms, long[] circle)
    {
        _terms = terms;
        _circle = circle;
    }

    /// <summary>Writes the circle's points, in Q11, at an angle past each axis. Call it for 0 to 90° in turn.</summary>
    public void DrawCircle(int degrees)
    {
        // Turning by a degree at a time spares a table. In Q30, 90 turns drift by less than 1/1000 of a Q11 count.
        long cosine = degrees == 0 ? 1 << 30 : _cosineQ30;
        long sine = degrees == 0 ? 0 : _sineQ30;
        _cosineQ30 = (int)(((cosine * CosineOfDegreeQ30) - (sine * SineOfDegreeQ30)) >> 30);
        _sineQ30 = (int)(((sine * CosineOfDegreeQ30) + (cosine * SineOfDegreeQ30)) >> 30);
        cosine = (cosine + (1 << 18)) >> 19;
        sine = (sine + (1 << 18)) >> 19;
        _circle[degrees] = cosine + (sine << 32);
        _circle[degrees + 90] = (cosine << 32) - sine;
        _circle[degrees + 180] = -cosine - (sine << 32);
        _circle[degrees + 270] = sine - (cosine << 32);
    }

    /// <summary>Starts at offset 0. The terms stand for n = <paramref name="first"/>, a multiple of 8, and on. Zeros pad them to a multiple of 8.</summary>
    public void Begin(int first, int count)
    {
        _first = first;
        _count = count;
        Restart(0);
    }

    /// <summary>Takes the same terms at another offset.</summary>
    public void Restart(int offset)
    {
        _offset = offset;
        _index = 0;
        Busy = true;
    }

    // A fifth of the transform is spent here. With the classes in locals and spelt out, a term costs 13 units where a loop over them takes 30.
    public override void Step(int budget)
    {
        long[] sums = Sums;
        long[] circle = _circle;
        int[] x = _terms;
        int i = _index;
        int count = _count;
        int offset = _offset;
        long a0 = 0, a1 = 0, a2 = 0, a3 = 0, a4 = 0, a5 = 0, a6 = 0, a7 = 0;
        if (i > 0)
        {
            a0 = sums[0];
            a1 = sums[1];
            a2 = sums[2];
            a3 = sums[3];
            a4 = sums[4];
            a5 = sums[5];
            a6 = sums[6];
            a7 = sums[7];
        }

        int left = budget - CallCost;
        if (i < count)
        {
            int first = _first;
            do
            {
                long turn = circle[(first + i) * offset % 360];
                a0 += x[i] * turn;
                a1 += x[i + 1] * turn;
                a2 += x[i + 2] * turn;
                a3 += x[i + 3] * turn;
                a4 += x[i + 4] * turn;
                a5 += x[i + 5] * turn;
                a6 += x[i + 6] * turn;
                a7 += x[i + 7] * turn;
                i += 8;
                left -= GroupCost;
            }
            while (i < count && left >= GroupCost);

            if (i < count || left < CombineCost)
            {
                _index = i;
                sums[0] = a0;
                sums[1] = a1;
                sums[2] = a2;
                sums[3] = a3;
                sums[4] = a4;
                sums[5] = a5;
                sums[6] = a6;
                sums[7] = a7;
                return;
            }
        }

        // Class r turns by r × offset degrees. A quarter turn further on, the circle holds the same point times i.
        a1 = (((int)a1 >> 11) * circle[offset]) + ((a1 >> 43) * circle[offset + 90]);
        a2 = (((int)a2 >> 11) * circle[2 * offset]) + ((a2 >> 43) * circle[(2 * offset) + 90]);
        a3 = (((int)a3 >> 11) * circle[3 * offset]) + ((a3 >> 43) * circle[(3 * offset) + 90]);
        a4 = (((int)a4 >> 11) * circle[4 * offset]) + ((a4 >> 43) * circle[(4 * offset) + 90]);
        a5 = (((int)a5 >> 11) * circle[5 * offset]) + ((a5 >> 43) * circle[(5 * offset) + 90]);
        a6 = (((int)a6 >> 11) * circle[6 * offset]) + ((a6 >> 43) * circle[(6 * offset) + 90]);
        a7 = (((int)a7 >> 11) * circle[7 * offset]) + ((a7 >> 43) * circle[(7 * offset) + 90]);

        // Times i, a packed v is (v << 32) − (v >> 32).
        long plus = a0 + a4 + a2 + a6;
        long cross = a1 + a5 + a3 + a7;
        sums[0] = plus + cross;
        sums[4] = plus - cross;
        plus = a0 + a4 - a2 - a6;
        cross = a1 + a5 - a3 - a7;
        cross = (cross << 32) - (cross >> 32);
        sums[2] = plus + cross;
        sums[6] = plus - cross;

        long difference = a1 - a5 - a3 + a7;
        long sum = a1 - a5 + a3 - a7;
        difference = (((int)difference * RootHalfQ15) >> 15) + ((((difference >> 32) * RootHalfQ15) >> 15) << 32);
        sum = ((((int)sum * RootHalfQ15) >> 15) << 32) - (((sum >> 32) * RootHalfQ15) >> 15);
        a0 -= a4;
        a2 -= a6;
        a2 = (a2 << 32) - (a2 >> 32);
        sums[1] = a0 + difference + a2 + sum;
        sums[7] = a0 + difference - a2 - sum;
        sums[5] = a0 - difference + a2 - sum;
        sums[3] = a0 - difference - a2 + sum;
        Busy = false;
    }
}
