using System.Numerics;
using MathNet.Numerics;

namespace Edge.Research.Synchrosqueezing;

/// <summary>A window after the transform, in which ridges can be sought and followed.</summary>
internal sealed class SqueezedWindow : IDisposable
{
    private const int LowBin = (int)(Sst.LowHz / Sst.BinHz);
    private const int Width = (int)(Sst.HighHz / Sst.BinHz) - LowBin + 1;

    // Added to each magnitude, as a share of the mean column sum, so that an empty bin does not give log 0.
    private const double FloorShare = 0.01;

    private readonly SqueezedPlane _plane;
    private readonly SstSettings _settings;
    private readonly double[] _secondsToGap;

    public SqueezedWindow(ReadOnlySpan<double> signal, double rateHz, SstSettings settings)
    {
        _settings = settings;
        _plane = new SqueezedPlane(Sst.Window(signal, rateHz, settings), rateHz, settings);
        _secondsToGap = Gaps.SecondsAway(signal, rateHz, settings.WindowSeconds);
    }

    /// <summary>The ridge whose reward is the log magnitude, less any toll for each second in a bin.</summary>
    public Ridge FindRidge(Func<int, double>? tollOfBin = null)
    {
        using var scratch = new Scratch<double>(_plane.Columns * Width);
        var rewards = scratch.Span;
        var total = 0.0;
        for (var column = 0; column < _plane.Columns; column++)
        {
            var cells = _plane.Column(column).Slice(LowBin, Width);
            for (var bin = 0; bin < Width; bin++)
            {
                total += rewards[column * Width + bin] = Math.Sqrt(cells[bin].MagnitudeSquared());
            }
        }

        // Measured from the floor, an empty bin's reward is 0, and most bins are empty.
        var floor = FloorShare * total / _plane.Columns;
        for (var cell = 0; cell < rewards.Length; cell++)
        {
            rewards[cell] = (rewards[cell] > 0 ? Math.Log(1 + rewards[cell] / floor) : 0) - (tollOfBin?.Invoke(LowBin + cell % Width) ?? 0);
        }

        return new Ridge(rewards, LowBin, Width, _settings.Penalty);
    }

    /// <summary>Equation 13, kept complex: the sum of the bins within ±Δ × a ridge's frequency.</summary>
    public Complex Mode(int column, int bin)
    {
        var reach = (int)(_settings.Delta * bin);
        var sum = Complex.Zero;
        foreach (var value in _plane.Column(column).Slice(bin - reach, 2 * reach + 1))
        {
            sum += value;
        }

        return sum;
    }

    public Rhythm Follow(Ridge ridge) =>
        new(_settings, Array.ConvertAll(ridge.Bins, bin => bin * Sst.BinHz), [.. ridge.Bins.Select((bin, column) => Mode(column, bin))], _secondsToGap);

    public TimeFrequencyPlane Magnitudes() => _plane.Magnitudes();

    public void Dispose() => _plane.Dispose();
}
