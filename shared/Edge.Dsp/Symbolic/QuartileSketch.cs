using System;

namespace Edge.Dsp.Symbolic;

/// <summary>
/// The quartiles of a stream in fixed memory. Values are kept sorted with their counts, which is exact
/// while there are no more distinct ones than slots. After that, close and rare neighbours merge into their mean.
/// </summary>
/// <remarks>
/// A group is one int: a value of up to 32,767 in Q2, above a count of up to 16,383. An odd value marks a merged group.
/// A merge's weight stays below 2^59.
/// </remarks>
internal sealed class QuartileSketch
{
    private const int Slots = 48;
    private const int CountBits = 14;
    private const int CountMask = (1 << CountBits) - 1;
    private const int Merged = 1 << CountBits;
    private const int WholeShift = CountBits + 2;

    // A merge weighs only every eighth pair of neighbours, a different eighth each time, to stay short.
    private const int Stride = 8;

    private readonly int[] _groups = new int[Slots + 1];
    private int _used;
    private int _firstPair;

    public void Reset()
    {
        _used = 0;
        _firstPair = 0;
    }

    public void Add(int value) => Insert((value << WholeShift) + 1);

    /// <summary>Moves one group of values here from another sketch. False if that has none left.</summary>
    public bool TakeGroup(QuartileSketch other)
    {
        if (other._used == 0)
        {
            return false;
        }

        other._used--;
        Insert(other._groups[other._used]);
        return true;
    }

    /// <summary>A quartile of the <paramref name="count"/> values added, in Q2, interpolated between ranks.</summary>
    public int QuartileQ2(bool upper, int count)
    {
        // Ranks are counted in quarters, from the nearer end.
        int[] groups = _groups;
        int inward = upper ? -1 : 1;
        int at = upper ? _used - 1 : 0;
        int rank = count - 1;
        for (int ranks = (groups[at] & CountMask) << 2; rank >= ranks; ranks = (groups[at] & CountMask) << 2)
        {
            rank -= ranks;
            at += inward;
        }

        int group = groups[at];
        int offCentre = rank - (2 * ((group & CountMask) - 1));
        int beyond = (offCentre < 0 ? -offCentre : offCentre) - Reach(group);
        at += offCentre < 0 ? -inward : inward;
        if (beyond <= 0 || at < 0 || at == _used)
        {
            return group >> CountBits;
        }

        int neighbour = groups[at];
        int between = (2 * ((group & CountMask) + (neighbour & CountMask))) - Reach(group) - Reach(neighbour);
        return (group >> CountBits) + (int)((long)((neighbour >> CountBits) - (group >> CountBits)) * beyond / between);
    }

    // How many quarter ranks each side of a group's centre are known to hold exactly its value.
    private static int Reach(int group) => (group & Merged) == 0 ? 2 * ((group & CountMask) - 1) : 0;

    private void Insert(int group)
    {
        int[] groups = _groups;
        int whole = group >> WholeShift;
        int at = 0;
        for (int end = _used; at < end;)
        {
            int middle = (at + end) >> 1;
            if (groups[middle] >> WholeShift < whole)
            {
                at = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        if (at < _used && groups[at] >> WholeShift == whole)
        {
            groups[at] = (groups[at] | (group & Merged)) + (group & CountMask);
            return;
        }

        Move(at, at + 1);
        groups[at] = group;
        if (_used > Slots)
        {
            MergeClosePair();
        }
    }

    private void MergeClosePair()
    {
        int[] groups = _groups;
        int best = 0;
        long least = long.MaxValue;
        for (int at = _firstPair; at < Slots; at += Stride)
        {
            // Size counts for more than width, or stray outliers would each keep a slot.
            int lower = groups[at];
            int higher = groups[at + 1];
            long size = (lower & CountMask) + (higher & CountMask);
            long blur = ((higher >> CountBits) - (lower >> CountBits)) * size * size * size;
            if (blur < least)
            {
                least = blur;
                best = at;
            }
        }

        _firstPair = (_firstPair + 1) % Stride;
        int valueQ2 = groups[best] >> CountBits;
        int added = groups[best + 1] & CountMask;
        int count = (groups[best] & CountMask) + added;
        valueQ2 += ((groups[best + 1] >> CountBits) - valueQ2) * added / count;
        groups[best] = (valueQ2 << CountBits) | Merged | count;
        Move(best + 2, best + 1);
    }

    private void Move(int from, int to)
    {
        int length = _used - from;
        if (length > 0)
        {
            Array.Copy(_groups, from, _groups, to, length);
        }

        _used = to + length;
    }
}
