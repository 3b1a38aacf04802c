using Edge.Dsp;
using Edge.Protocol;
using Edge.Protocol.Layouts;

namespace Edge.Firmware.Output;

/// <summary>
/// Three blocks of frames in turn: the sampler fills one, and two can wait to be written as <c>wave</c> records. They are
/// also the queue in which the latest frames wait while the pipeline is busy with a beat or a breath.
/// </summary>
internal sealed class FrameBlocks
{
    private const int Blocks = 3;

    public readonly short[] Flow = new short[Blocks * WaveLayout.Frames];
    public readonly short[] Ecg = new short[Blocks * WaveLayout.Frames * Sampling.EcgPerFrame];

    /// <summary>Where the block that is being filled begins, and where its next frame goes.</summary>
    public int First;
    public int Next;

    /// <summary>How many of the latest frames the pipeline has yet to take.</summary>
    public int Backlog;

    /// <summary>Closed blocks still to be written. The transmitter counts it down.</summary>
    public int Unsent;

    private readonly long[] _firstFrames = new long[Blocks];
    private int _closedFrames;

    public int Filled => Next - First;

    /// <summary>The longest backlog with which a full block can be closed.</summary>
    public int BacklogAllowed => Unsent == Blocks - 1 ? 0 : WaveLayout.Frames;

    /// <summary>Gives the pipeline the oldest frame of the backlog.</summary>
    public void Feed(Pipeline pipeline)
    {
        int frame = (Next + Flow.Length - Backlog) % Flow.Length;
        Backlog--;
        pipeline.Push(Flow[frame], Ecg, frame * Sampling.EcgPerFrame);
    }

    /// <summary>
    /// Closes the block that ends before frame <paramref name="endFrame"/>. False, and it is never sent, if no other is free.
    /// A block that is not full must be the only one unsent.
    /// </summary>
    public bool Close(long endFrame)
    {
        _closedFrames = Filled;
        bool free = Unsent < Blocks - 1;
        if (free)
        {
            Unsent++;
            _firstFrames[First / WaveLayout.Frames] = endFrame - _closedFrames;
            First = (First + WaveLayout.Frames) % Flow.Length;
        }

        Next = First;
        return free;
    }

    /// <summary>Fills the record of the oldest unsent block.</summary>
    public void FillWave(RecordValues into)
    {
        int block = ((First / WaveLayout.Frames) + Blocks - Unsent) % Blocks;
        WaveLayout.Fill(into, _firstFrames[block], Flow, Ecg, block * WaveLayout.Frames, _closedFrames);
    }
}
