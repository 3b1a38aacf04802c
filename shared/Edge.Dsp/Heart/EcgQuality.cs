using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>Judges the ECG live, from its marks, its still stretches, its pauses and its beats, and books all that it finds.</summary>
internal sealed class EcgQuality
{
    /// <summary>A time between beats that is a pause, and no RR interval.</summary>
    public const int PauseMs = 4000;

    public readonly EcgBooks Books = new();
    public readonly LeadOffSpan LeadOff = new();

    public Quality Quality;
    public Reason Reason;

    // A shorter gap or clipped stretch is booked, but leaves the live verdict alone.
    private const int LongFaultFrames = 500 / Sampling.FrameMs;

    // How long the signal must be still, less the frames that the envelope takes to show it.
    private const int FlatFrames = (2500 / Sampling.FrameMs) - QrsEnvelope.Frames;
    private const int DropoutFrames = (1200 / Sampling.FrameMs) - QrsEnvelope.Frames;
    private const int SaturatedFrames = (300 / Sampling.FrameMs) - QrsEnvelope.Frames;

    // A still signal this far from the baseline is at the amplifier's limit.
    private const int SaturatedUv = 1000;

    // The energy of a background that could hide a complex of 0.1 mV.
    private const int NoisyBackgroundUv2 = 800;

    // Each beat adds points to the trust or takes from it. Beats are delivered from when it reaches TrustedPoints until it is used up.
    private const int TrustedPoints = 18;
    private const int KnownRhythmPoints = 48;
    private const int MostPoints = 96;
    private const int FirstPoints = TrustedPoints - BeatSigns.ClearPoints;

    // A beat earns more if its interval is within this much of the usual one.
    private const int OnTimePercent = 10;
    private const int OnTimePoints = 1;

    // The shares of about the last eight beats that make the signal doubtful.
    private const int NoisyShareQ8 = 64;
    private const int ClippedShareQ8 = 85;

    // One part in so many of an interval that an artefact spoils counts as noisy.
    private const int SpoiltParts = 2;

    // Beats are overdue after so many usual intervals, but not within the longest that atrial fibrillation commonly has.
    private const int OverdueIntervals = 3;
    private const int LeastOverdueMs = 2300;

    // A complex becomes a candidate about this long after its peak.
    private const int CandidateDelayMs = 340;

    private long _silentSinceMs;
    private int _faultFrames;
    private int _stillFrames;
    private int _trust;
    private bool _delivering;
    private int _noisyShareQ8;
    private int _clippedShareQ8;

    public void Reset()
    {
        Books.Reset();
        LeadOff.Reset();
        _silentSinceMs = 0;
        _faultFrames = 0;
        _stillFrames = 0;
        _noisyShareQ8 = 0;
        _clippedShareQ8 = 0;
        _trust = FirstPoints;
        Distrust(Reason.TooFewBeats);
    }

    /// <summary>
    /// Books the frame that ends at <paramref name="endMs"/>, and returns its fault. Call it for each frame that is still
    /// or unreadable, and for the frame after.
    /// </summary>
    public Reason AddFrame(long endMs, bool still, EcgHistory history, Beat lastBeat, int usualIntervalMs)
    {
        Reason fault = history.Fault;
        int frames = 1;
        if (!still || fault != Reason.None)
        {
            _stillFrames = 0;
        }
        else if (_stillFrames < FlatFrames)
        {
            _stillFrames++;
        }

        if (_stillFrames >= SaturatedFrames)
        {
            fault = FaultOfStillness(history.Samples[EcgHistory.Newest], lastBeat, usualIntervalMs);
            frames = _faultFrames == 0 ? _stillFrames : 1;
        }

        if (fault == Reason.None)
        {
            if (_faultFrames >= LongFaultFrames)
            {
                Reason = Reason.TooFewBeats;
            }

            _faultFrames = 0;
            return fault;
        }

        if (fault == Reason.LeadOff)
        {
            LeadOff.Add(endMs);
        }

        Books.Add(fault, endMs - 1, frames);
        _faultFrames += frames;
        if (fault == Reason.LeadOff || _faultFrames >= LongFaultFrames)
        {
            _faultFrames = LongFaultFrames;
            Quality = Quality.Unusable;
            Reason = fault;
            _silentSinceMs = endMs;
            _trust = _trust < FirstPoints ? _trust : FirstPoints;
        }

        return fault;
    }

    /// <summary>Looks for a pause, given that all beats are known up to <paramref name="decidedMs"/>, which is <paramref name="advanceMs"/> later than last time.</summary>
    public void Review(long decidedMs, int advanceMs, long backgroundUv2, bool gaps, bool everBeat)
    {
        long silenceMs = decidedMs - _silentSinceMs;
        if (silenceMs < PauseMs)
        {
            return;
        }

        if (gaps)
        {
            Distrust(Reason.Gaps);
        }
        else if (backgroundUv2 > NoisyBackgroundUv2)
        {
            Distrust(Reason.Noisy);
        }
        else
        {
            Distrust(everBeat ? Reason.Asystole : Reason.Flat);
        }

        // The review that first finds a pause books all of it.
        long unbookedMs = silenceMs - advanceMs < PauseMs ? silenceMs : advanceMs;
        Books.Add(Reason, decidedMs - 1, (int)unbookedMs / Sampling.FrameMs);
    }

    /// <summary>Doubts a good verdict if the last beat is too long ago. Call it only while no later one waits among the candidates.</summary>
    public void AwaitBeat(long nowMs, int usualIntervalMs)
    {
        long waitedMs = nowMs - _silentSinceMs - CandidateDelayMs;
        if (waitedMs > LeastOverdueMs && waitedMs > OverdueIntervals * usualIntervalMs)
        {
            Quality = Quality.Doubtful;
            Reason = Reason.Overdue;
        }
    }

    /// <summary>Books the oldest candidate, which is a beat. False if it must not be delivered. An artefact leaves its interval <paramref name="spoilt"/>.</summary>
    public bool Admit(short[] rows, long timeMs, BeatSelector selector, int familiarityQ10, bool afterGap, bool spoilt)
    {
        if (timeMs - _silentSinceMs >= PauseMs)
        {
            // The pause may have ended before a review saw it.
            Distrust(Reason);
        }

        Reason doubt = Weigh(rows, selector, familiarityQ10);
        int frames = selector.IntervalMs >= PauseMs ? 0 : (selector.IntervalMs + (Sampling.FrameMs / 2)) / Sampling.FrameMs;
        if (_delivering && !afterGap)
        {
            Books.Add(EcgBooks.Covered, timeMs, frames);
        }

        if (doubt != Reason.None)
        {
            Books.Add(doubt, timeMs, frames);
        }
        else if (spoilt)
        {
            Books.Add(Reason.Noisy, timeMs, frames / SpoiltParts);
        }

        // A beat from before a fault says nothing about the present.
        if (timeMs >= _silentSinceMs)
        {
            _silentSinceMs = timeMs;
            Quality = Qualities.Of(usable: _delivering, doubt);
            Reason = doubt;
        }

        return _delivering;
    }

    private Reason FaultOfStillness(int levelUv, Beat lastBeat, int usualIntervalMs)
    {
        int offBaselineUv = levelUv - lastBeat.BaselineUv;
        bool saturated = _faultFrames >= LongFaultFrames
            ? Reason == Reason.Clipped
            : lastBeat.RmsUv > 0 && (offBaselineUv > SaturatedUv || offBaselineUv < -SaturatedUv);
        if (saturated)
        {
            return Reason.Clipped;
        }

        // Once the rhythm is known, a shorter still stretch is a fault too if it must have hidden a beat.
        bool dropout = _stillFrames >= DropoutFrames
            && (_faultFrames > 0 || (_trust > KnownRhythmPoints && _stillFrames * Sampling.FrameMs >= usualIntervalMs));
        return dropout || _stillFrames == FlatFrames ? Reason.Flat : Reason.None;
    }

    // Takes a beat's signs into the trust and the recent shares, and returns the reason to doubt the signal now.
    private Reason Weigh(short[] rows, BeatSelector selector, int familiarityQ10)
    {
        int contrast = rows[Candidates.Oldest + Candidates.Size] - rows[Candidates.Oldest + Candidates.Background];
        int margin = rows[Candidates.Oldest + Candidates.Size] - (selector.Evidence.ClutterQ4 >> 4);
        int points = BeatSigns.SuspectPoints;
        if (!BeatSigns.IsSuspect(rows, contrast, margin, familiarityQ10, hasPrecedent: _delivering || _trust < FirstPoints))
        {
            bool onTime = 100 * IntMath.Abs(selector.IntervalMs - selector.Rhythm.UsualIntervalMs) < OnTimePercent * selector.IntervalMs;
            points = BeatSigns.Points(contrast, familiarityQ10) + (onTime ? OnTimePoints : 0);
        }

        _trust = IntMath.Clamp(_trust + points, 0, MostPoints);
        _delivering = _trust >= TrustedPoints || (_delivering && _trust > 0);

        bool noisy = BeatSigns.IsNoisy(rows, contrast, margin, familiarityQ10);
        bool clipped = (rows[Candidates.Oldest + Candidates.Flags] & Candidates.Clipped) != 0;
        _noisyShareQ8 += ((noisy ? 256 : 0) - _noisyShareQ8) >> 3;
        _clippedShareQ8 += ((clipped ? 256 : 0) - _clippedShareQ8) >> 3;
        if (!_delivering || _noisyShareQ8 >= NoisyShareQ8)
        {
            return Reason.Noisy;
        }

        return _clippedShareQ8 >= ClippedShareQ8 ? Reason.Clipped : Reason.None;
    }

    // What comes next must earn trust anew, which one clear beat does.
    private void Distrust(Reason reason)
    {
        Quality = Quality.Unusable;
        Reason = reason;
        _trust = _trust < FirstPoints ? _trust : FirstPoints;
        _delivering = false;
    }
}
