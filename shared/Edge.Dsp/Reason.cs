namespace Edge.Dsp;

/// <summary>Why a result is not <see cref="Quality.Good"/>.</summary>
public enum Reason
{
    /// <summary>The result is good.</summary>
    None,

    /// <summary>Next to no flow.</summary>
    NoPatient,

    /// <summary>A long pause between breaths.</summary>
    Apnoea,

    /// <summary>Flow ran one way for longer than lungs allow.</summary>
    Disconnection,

    /// <summary>Flow lay beyond the sensor's range.</summary>
    Saturation,

    /// <summary>Samples are missing.</summary>
    Gaps,

    /// <summary>No one breathing rhythm stands out.</summary>
    NoClearRhythm,

    /// <summary>A few seconds, such as a cough, make most of WIN.</summary>
    Artefact,

    /// <summary>Under 8 breaths a minute, where the window's ends inflate WIN.</summary>
    SlowBreathing,

    /// <summary>The ridge and the counted breaths disagree.</summary>
    RateMismatch,

    /// <summary>An electrode was off.</summary>
    LeadOff,

    /// <summary>The ECG does not move.</summary>
    Flat,

    /// <summary>The ECG lay beyond the amplifier's range.</summary>
    Clipped,

    /// <summary>Noise hides the beats.</summary>
    Noisy,

    /// <summary>A long pause between beats.</summary>
    Asystole,

    /// <summary>Too few normal beats to work from.</summary>
    TooFewBeats,

    /// <summary>The rate is near or above half the heart rate, where it cannot be told from its mirror image.</summary>
    NearNyquist,

    /// <summary>Too few symbolic words for their shares to mean much.</summary>
    TooFewWords,

    /// <summary>Over a fifth of the air that goes one way does not come back.</summary>
    Leak,

    /// <summary>The breaths are smaller or faster than an adult's sensor is made for.</summary>
    TooSmallOrFast,

    /// <summary>The flow stood still, at zero or another level, where the patient's does not.</summary>
    Frozen,

    /// <summary>For some seconds, much more air went one way than the breaths explain.</summary>
    Suction,

    /// <summary>Two ridges score nearly alike, so WIN depends on which is taken.</summary>
    TwoRidges,

    /// <summary>The next breaths or beats are late, so a live rate may no longer hold.</summary>
    Overdue,

    /// <summary>A pacemaker's pulses are in the ECG.</summary>
    Paced,

    /// <summary>The beats keep no steady rhythm, as in atrial fibrillation.</summary>
    Irregular,

    /// <summary>Too many beats are ectopic.</summary>
    EctopicBeats,

    /// <summary>Beats were dropped, by the heart or by the detector, and the variability depends on which.</summary>
    Pauses,
}
