using Edge.Dsp;

namespace Edge.Protocol.Layouts;

/// <summary>The <c>wave</c> record. The rest of this class is generated from wave.fields.</summary>
internal sealed partial class WaveLayout
{
    /// <summary>Frames in a full block: half a second.</summary>
    public const int Frames = Sampling.FlowHz / 2;
}
