using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// Finds by their timing the ectopic beats that have the normal form, as most atrial ones do, and missed and false beats.
/// Its yardstick is the patient's own usual change from one normal interval to the next. So a strong sinus arrhythmia is left
/// as it is, and so is atrial fibrillation.
/// </summary>
/// <remarks>Lengths are ms in Q6, of intervals up to 3,000 ms.</remarks>
internal sealed class IntervalJudge
{
    /// <summary>A longer interval is a pause at any heart rate.</summary>
    public const int LongestMs = 3000;

    private const int Shift = 6;

    // A beat is early if its interval falls short by so many usual changes and by this share, and the next one is longer by so many half changes.
    private const int EarlyChanges = 2;
    private const int EarlyPercent = 4;
    private const int ReboundHalfChanges = 7;

    // It needs no such rebound if it falls short by this much, as at the start of a run.
    private const int VeryEarlyChanges = 5;
    private const int VeryEarlyPercent = 8;

    // The last beat of a run whose start went unseen shows by the next interval alone, if that is longer by this much and yet no pause.
    private const int RunEndChanges = 6;
    private const int RunEndPercent = 15;

    private const int PauseChanges = 6;
    private const int PausePercent = 40;

    // After so many intervals that are early or pauses, with no normal one between, the rate has jumped.
    private const int LongestRun = 8;

    // The usual change is a running mean, in which one change counts for at most so many halves of it, and the rounding of beat times.
    private const int FirstChangeQ6 = 28 << Shift;
    private const int FewestRemembered = 3;
    private const int MostRemembered = 16;
    private const int WildestHalfChanges = 5;
    private const int RoundingQ6 = 2 << Shift;

    // It also grows by one part in so many with each interval that it rejects, so that it cannot stay too small.
    private const int GrowthParts = 128;

    // The length that is expected: halfway between the last normal interval and what was expected of that. 0 while none is known.
    private int _expectedQ6;
    private int _changeQ6 = FirstChangeQ6;
    private int _remembered = FewestRemembered;
    private int _lastNormalQ6;
    private bool _afterEctopic = true;
    private int _run;

    public int ExpectedMs => _expectedQ6 >> Shift;

    public void Reset()
    {
        _expectedQ6 = 0;
        _changeQ6 = FirstChangeQ6;
        _remembered = FewestRemembered;
        _lastNormalQ6 = 0;
        _afterEctopic = true;
        _run = 0;
    }

    /// <summary>Judges the interval that a beat ends. An interval that is not known is 0. <paramref name="normal"/> is the detector's verdict on the beat.</summary>
    public IntervalKind Judge(int intervalMs, int nextMs, bool normal)
    {
        bool afterEctopic = _afterEctopic;
        int lastNormalQ6 = _lastNormalQ6;
        _afterEctopic = !normal;
        _lastNormalQ6 = 0;
        if (intervalMs == 0 || intervalMs > LongestMs)
        {
            _expectedQ6 = 0;
            return intervalMs == 0 ? IntervalKind.Unknown : IntervalKind.Pause;
        }

        int lengthQ6 = intervalMs << Shift;
        int nextQ6 = nextMs == 0 ? _expectedQ6 : nextMs << Shift;
        if (!normal || (afterEctopic && _expectedQ6 == 0))
        {
            return IntervalKind.Ectopic;
        }

        if (_expectedQ6 == 0 && !Settle(lengthQ6, nextQ6))
        {
            return IntervalKind.Unknown;
        }

        if (IsEarly(lengthQ6, nextQ6, afterEctopic) || (!afterEctopic && EndsRun(lengthQ6, nextQ6)))
        {
            _afterEctopic = true;
            return Reject(IntervalKind.Ectopic);
        }

        if (afterEctopic)
        {
            return IntervalKind.Ectopic;
        }

        if (IsPause(lengthQ6))
        {
            return Reject(IntervalKind.Pause);
        }

        Learn(lengthQ6, lastNormalQ6);
        return IntervalKind.Normal;
    }

    // With nothing to go by, an interval sets what is expected if the next one is like it. If that is longer, this beat may be early.
    private bool Settle(int lengthQ6, int nextQ6)
    {
        if (2 * IntMath.Abs(nextQ6 - lengthQ6) <= (ReboundHalfChanges * _changeQ6) + (2 * EarlyPercent * lengthQ6 / 100))
        {
            _expectedQ6 = lengthQ6;
            _run = 0;
            return true;
        }

        _afterEctopic = nextQ6 > lengthQ6;
        _changeQ6 += _changeQ6 < lengthQ6 ? _changeQ6 / GrowthParts : 0;
        return false;
    }

    // After an ectopic beat a pause is due, so there a short interval is enough.
    private bool IsEarly(int lengthQ6, int nextQ6, bool afterEctopic)
    {
        int shortQ6 = _expectedQ6 - lengthQ6;
        return Exceeds(shortQ6, EarlyChanges, EarlyPercent)
            && (afterEctopic || 2 * (nextQ6 - lengthQ6) > ReboundHalfChanges * _changeQ6 || Exceeds(shortQ6, VeryEarlyChanges, VeryEarlyPercent));
    }

    private bool EndsRun(int lengthQ6, int nextQ6) => Exceeds(nextQ6 - lengthQ6, RunEndChanges, RunEndPercent) && !IsPause(nextQ6);

    private bool IsPause(int lengthQ6) => Exceeds(lengthQ6 - _expectedQ6, PauseChanges, PausePercent);

    private bool Exceeds(int differenceQ6, int changes, int percent) => differenceQ6 > changes * _changeQ6 && 100 * differenceQ6 > percent * _expectedQ6;

    private IntervalKind Reject(IntervalKind kind)
    {
        _changeQ6 += _changeQ6 / GrowthParts;
        _run++;
        if (_run <= LongestRun)
        {
            return kind;
        }

        _expectedQ6 = 0;
        return IntervalKind.Jump;
    }

    private void Learn(int lengthQ6, int lastNormalQ6)
    {
        if (lastNormalQ6 != 0)
        {
            int changeQ6 = lengthQ6 > lastNormalQ6 ? lengthQ6 - lastNormalQ6 : lastNormalQ6 - lengthQ6;
            int wildestQ6 = (WildestHalfChanges * _changeQ6 / 2) + RoundingQ6;
            _changeQ6 += ((changeQ6 < wildestQ6 ? changeQ6 : wildestQ6) - _changeQ6) / _remembered;
            _remembered += _remembered < MostRemembered ? 1 : 0;
        }

        _expectedQ6 = (_expectedQ6 + lengthQ6) >> 1;
        _lastNormalQ6 = lengthQ6;
        _run = 0;
    }
}
