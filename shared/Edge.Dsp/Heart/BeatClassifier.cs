using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>
/// Tells normal beats from ectopic ones. A beat is ectopic if its form is not the usual one, or if it comes earlier
/// than the rhythm's own variation allows. In atrial fibrillation that variation is large, so only the form counts.
/// Shares and correlations are in 1/1024. Forms are vectors of at most that length, so their distances fit 23 bits.
/// </summary>
internal sealed class BeatClassifier
{
    /// <summary>The least correlation of two beats of one form.</summary>
    public const int SameForm = 940;

    // Two forms are kept: the usual one, and a rival that takes its place if the conduction or the lead changes.
    private const int Usual = 0;
    private const int Rival = Candidates.FormLength;

    // A beat that comes on time gives one vote for or against the usual form, or more against if the last beat was odd too.
    private const int MostVotes = 12;
    private const int SettledVotes = 4;
    private const int VotesInARow = 3;

    // A form moves by one part in so many towards each beat that has it.
    private const int UsualParts = 8;
    private const int RivalParts = 4;

    // How far the correlation may fall short of 1, beyond three times what noise usually takes from it.
    private const int MismatchOnTime = 140;
    private const int MismatchIfEarly = 15;
    private const int NoiseMismatches = 3;
    private const int MostUsualMismatchQ2 = 300;
    private const int NothingToLearn = 3;

    // An early beat of the usual form has the usual size too, within so many steps.
    private const int SizeChangeIfEarly = 8;

    // The share by which an interval is shorter than usual. A premature one must pass this by three times the variation.
    private const int Early = 100;
    private const int Premature = 120;
    private const int PrematureVariations = 3;

    // An interval is followed by a pause if the next is longer than this.
    private const int PausePercent = 120;

    // The variation rises with each larger change and falls with each smaller one, which holds it at the 40th percentile.
    private const int FirstVariation = 64;
    private const int MostVariation = 160;
    private const int VariationRise = 4;
    private const int VariationFall = 6;

    // The usual interval moves by one part in so many towards each one between normal beats, and towards each other.
    private const int NormalIntervalParts = 4;
    private const int OtherIntervalParts = 16;

    /// <summary>The compared beat's correlation with the usual form or, failing that, with the closer of the two.</summary>
    public int Familiarity;

    private readonly short[] _forms = new short[2 * Candidates.FormLength];

    private int _votes;
    private int _usualMismatchQ2;
    private int _usualSize;
    private int _usualIntervalMs;
    private int _lastIntervalMs;

    // A low quantile of the change from one interval to the next, which scattered ectopic beats do not move.
    private int _variation;

    public void Reset()
    {
        Array.Clear(_forms, 0, _forms.Length);
        _votes = 0;
        _usualMismatchQ2 = 0;
        _usualSize = 0;
        _usualIntervalMs = 0;
        _lastIntervalMs = 0;
        _variation = FirstVariation;
    }

    /// <summary>Fills in a row's likeness to the usual beat.</summary>
    public void Liken(short[] rows, int row) => rows[row + Candidates.Likeness] = (short)Correlation(rows, row, Usual);

    /// <summary>Whether the oldest candidate is known to have the usual form. Its likeness is two seconds old, so that form must be settled.</summary>
    public bool IsUsual(short[] rows) => rows[Candidates.Oldest + Candidates.Likeness] >= SameForm && _votes >= SettledVotes;

    /// <summary>The first step for the oldest candidate, which is a beat: sets <see cref="Familiarity"/>.</summary>
    public void Compare(short[] rows)
    {
        if (!IsUsual(rows))
        {
            Liken(rows, Candidates.Oldest);
        }

        int likeness = rows[Candidates.Oldest + Candidates.Likeness];
        int rival = likeness >= SameForm ? 0 : Correlation(rows, Candidates.Oldest, Rival);
        Familiarity = rival > likeness ? rival : likeness;
    }

    /// <summary>The second step: sets the row's flags, and learns from it. An interval that is not known is 0.</summary>
    public void Classify(short[] rows, int intervalMs, int nextIntervalMs)
    {
        int lastFlags = rows[Candidates.Last + Candidates.Flags];
        int earliness = intervalMs == 0 || _usualIntervalMs == 0 ? 0 : 1024 - (1024 * intervalMs / _usualIntervalMs);
        bool pauseFollows = nextIntervalMs == 0 || 100 * nextIntervalMs > PausePercent * intervalMs;
        bool early = earliness > Early && pauseFollows;
        bool premature = earliness > Premature + (PrematureVariations * _variation) && (pauseFollows || (lastFlags & Candidates.Normal) == 0);

        int mismatch = Candidates.Identical - rows[Candidates.Oldest + Candidates.Likeness];
        int growth = rows[Candidates.Oldest + Candidates.Size] - _usualSize;
        int excess = mismatch - (NoiseMismatches * _usualMismatchQ2 / 4);
        bool usualForm = early ? excess <= MismatchIfEarly && growth <= SizeChangeIfEarly && growth >= -SizeChangeIfEarly : excess <= MismatchOnTime;
        if (!early)
        {
            LearnMismatch(mismatch);
        }

        if (mismatch <= Candidates.Identical - SameForm)
        {
            if (mismatch > NothingToLearn)
            {
                Blend(rows, Usual, UsualParts);
            }

            if (!early)
            {
                _votes += _votes < MostVotes ? 1 : 0;
                _usualSize += growth / 2;
            }
        }
        else if (Challenge(rows, earliness <= Early))
        {
            _usualSize += growth;
            usualForm = true;
        }

        if (usualForm)
        {
            rows[Candidates.Oldest + Candidates.Flags] |= (short)(premature ? Candidates.UsualForm : Candidates.UsualForm | Candidates.Normal);
        }

        LearnRhythm(intervalMs, rows[Candidates.Oldest + Candidates.Flags], lastFlags);
    }

    // For vectors of one length, the squared distance gives the correlation without a square root.
    private int Correlation(short[] rows, int row, int form)
    {
        short[] forms = _forms;
        int distance = 0;
        for (int column = row + Candidates.Form, end = form + Candidates.FormLength; form < end;)
        {
            int difference = rows[column++] - forms[form++];
            distance += difference * difference;
        }

        return Candidates.Identical - (distance / (2 * Candidates.Identical));
    }

    // Moves a form towards the oldest candidate's, by one part in so many.
    private void Blend(short[] rows, int form, int parts)
    {
        short[] forms = _forms;
        for (int column = Candidates.Oldest + Candidates.Form; column < Candidates.Second; form++)
        {
            forms[form] += (short)((rows[column++] - forms[form]) / parts);
        }
    }

    // True if this beat of another form makes its form the usual one.
    private bool Challenge(short[] rows, bool onTime)
    {
        bool seenBefore = Familiarity >= SameForm;
        Blend(rows, Rival, seenBefore ? RivalParts : 1);
        bool inARow = (rows[Candidates.Last + Candidates.Flags] & Candidates.UsualForm) == 0;
        if (seenBefore && onTime)
        {
            _votes -= inARow ? VotesInARow : 1;
        }

        if (_votes > 0)
        {
            return false;
        }

        Array.Copy(_forms, Rival, _forms, Usual, Candidates.FormLength);
        _votes = 1;
        return true;
    }

    // Follows the median, in steps that grow with it.
    private void LearnMismatch(int mismatch)
    {
        int stepQ2 = 2 + (_usualMismatchQ2 / 16);
        if (4 * mismatch <= _usualMismatchQ2)
        {
            _usualMismatchQ2 -= stepQ2;
        }
        else if (_usualMismatchQ2 < MostUsualMismatchQ2)
        {
            _usualMismatchQ2 += stepQ2;
        }
    }

    private void LearnRhythm(int intervalMs, int flags, int lastFlags)
    {
        if (intervalMs > 0)
        {
            bool bothNormal = (flags & lastFlags & Candidates.Normal) != 0;
            int parts = bothNormal ? NormalIntervalParts : OtherIntervalParts;
            _usualIntervalMs += _usualIntervalMs == 0 ? intervalMs : (intervalMs - _usualIntervalMs) / parts;
            if ((flags & Candidates.UsualForm) != 0 && _lastIntervalMs > 0)
            {
                int change = 1024 * (intervalMs - _lastIntervalMs) / _usualIntervalMs;
                bool larger = change > _variation || -change > _variation;
                _variation = IntMath.Clamp(_variation + (larger ? VariationRise : -VariationFall), 0, MostVariation);
            }
        }

        _lastIntervalMs = (flags & lastFlags & Candidates.UsualForm) != 0 ? intervalMs : 0;
    }
}
