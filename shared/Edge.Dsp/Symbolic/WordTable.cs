using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Symbolic;

/// <summary>Counts the words of the two series' samples, and derives the paper's indices from the counts.</summary>
/// <remarks>Samples are whole ms up to 60,000, and a span has under 2,000 pairs, so a sum of products is below 2^43.</remarks>
internal sealed class WordTable : Stage
{
    // Ten for each of the 64 pairs of words.
    private const int FewestGoodWords = 640;
    private const int LeastCoveredPercent = 80;
    private const int FewestPairs = 10;

    private const int Cells = 64;
    private const int Rows = 8;
    private const int CellsPerStep = 2;

    // Each list of thresholds is the multiples of one of these shares, in thousandths.
    private const int FrequentJointMilli = 10;
    private const int ForbiddenJointMilli = 1;
    private const int FrequentSingleMilli = 50;
    private const int ForbiddenSingleMilli = 10;

    private readonly SymbolicResult _result;
    private int _pairs;
    private long _rrSum;
    private long _tTotSum;
    private long _rrSquares;
    private long _tTotSquares;
    private long _products;
    private Phase _phase;
    private int _word;

    public WordTable(SymbolicResult result) => _result = result;

    private enum Phase
    {
        Restart,
        Joint,
        Single,
        CrossCorrelation,
        Pearson,
    }

    public void Reset()
    {
        Array.Clear(_result.Counts, 0, Cells);
        Array.Clear(_result.CardiacCounts, 0, Rows);
        Array.Clear(_result.RespiratoryCounts, 0, Rows);
        _result.Words = 0;
        _pairs = 0;
        _rrSum = 0;
        _tTotSum = 0;
        _rrSquares = 0;
        _tTotSquares = 0;
        _products = 0;
        Busy = false;
    }

    /// <summary>Counts one second, with each series' sample as <see cref="SymbolSeries.Sample"/> gives it.</summary>
    public void Count(int cardiac, int respiratory)
    {
        long rr = cardiac >> SymbolSeries.WordBits;
        long tTot = respiratory >> SymbolSeries.WordBits;
        _pairs++;
        _rrSum += rr;
        _tTotSum += tTot;
        _rrSquares += rr * rr;
        _tTotSquares += tTot * tTot;
        _products += rr * tTot;
        if (((cardiac | respiratory) & SymbolSeries.NoWord) == 0)
        {
            SymbolicResult result = _result;
            result.Words++;
            result.Counts[(Rows * (cardiac & 7)) + (respiratory & 7)]++;
            result.CardiacCounts[cardiac & 7]++;
            result.RespiratoryCounts[respiratory & 7]++;
        }
    }

    /// <summary>Starts writing the indices and the quality. Count nothing until that is done.</summary>
    public void Summarize()
    {
        _phase = Phase.Restart;
        Busy = true;
    }

    public override void Step(int budget)
    {
        SymbolicResult result = _result;
        switch (_phase)
        {
            case Phase.Restart:
                RestartTallies(result);
                _word = 0;
                _phase = Phase.Joint;
                break;
            case Phase.Joint when _word < Cells:
                for (int end = _word + CellsPerStep; _word < end; _word++)
                {
                    Tally(result.Counts[_word], result.FrequentJoint, FrequentJointMilli, result.ForbiddenJoint, ForbiddenJointMilli);
                }

                break;
            case Phase.Joint:
                Judge(result);
                _word = 0;
                _phase = Phase.Single;
                break;
            case Phase.Single:
                Tally(result.CardiacCounts[_word], result.FrequentCardiac, FrequentSingleMilli, result.ForbiddenCardiac, ForbiddenSingleMilli);
                Tally(result.RespiratoryCounts[_word], result.FrequentRespiratory, FrequentSingleMilli, result.ForbiddenRespiratory, ForbiddenSingleMilli);
                _word++;
                _phase = _word < Rows ? Phase.Single : Phase.CrossCorrelation;
                break;
            case Phase.CrossCorrelation:
                result.CrossCorrelationMicro = Correlation(_products, _rrSquares, _tTotSquares, 1000000);
                _phase = Phase.Pearson;
                break;
            case Phase.Pearson:
                result.PearsonMilli = PearsonMilli();
                Busy = false;
                break;
        }
    }

    // With no words, no share is above or below any threshold, and the tallies stay none.
    private static void RestartTallies(SymbolicResult result)
    {
        int start = result.Words == 0 ? Numbers.None : 0;
        Fill(result.FrequentJoint, start);
        Fill(result.FrequentCardiac, start);
        Fill(result.FrequentRespiratory, start);
        Fill(result.ForbiddenJoint, start);
        Fill(result.ForbiddenCardiac, start);
        Fill(result.ForbiddenRespiratory, start);
    }

    private static void Fill(int[] tallies, int value)
    {
        for (int i = 0; i < tallies.Length; i++)
        {
            tallies[i] = value;
        }
    }

    private static void Judge(SymbolicResult result)
    {
        bool covered = result.Words * 1000L * 100 >= LeastCoveredPercent * (result.EndMs - result.StartMs);
        result.Reason = covered ? Reason.None : Reason.Gaps;
        if (result.Words < FewestGoodWords)
        {
            result.Reason = Reason.TooFewWords;
        }

        result.Quality = Qualities.Of(usable: result.Words > 0, result.Reason);
    }

    // Adds a word to the tally of each threshold that its share is above, and of each that it is below.
    private void Tally(int count, int[] frequent, int frequentMilli, int[] forbidden, int forbiddenMilli)
    {
        int words = _result.Words;
        for (int i = 0; i < frequent.Length && 1000 * count > (i + 1) * frequentMilli * words; i++)
        {
            frequent[i]++;
        }

        for (int i = forbidden.Length - 1; i >= 0 && 1000 * count < (i + 1) * forbiddenMilli * words; i--)
        {
            forbidden[i]++;
        }
    }

    private int PearsonMilli()
    {
        int pairs = _pairs == 0 ? 1 : _pairs;
        return Correlation(_products - (_rrSum * _tTotSum / pairs), _rrSquares - (_rrSum * _rrSum / pairs), _tTotSquares - (_tTotSum * _tTotSum / pairs), 1000);
    }

    private int Correlation(long products, long rrSquares, long tTotSquares, int scale)
    {
        if (_pairs < FewestPairs || rrSquares <= 0 || tTotSquares <= 0)
        {
            return Numbers.None;
        }

        long norm = ((long)IntMath.Sqrt(rrSquares << 18) * IntMath.Sqrt(tTotSquares << 18)) >> 18;
        return IntMath.Clamp((int)(products * scale / norm), -scale, scale);
    }
}
