using System;
using Edge.Dsp;
using Edge.Firmware.Board;
using Edge.Firmware.Output;

namespace Edge.Firmware.Acquisition;

/// <summary>Reads flow and ECG every 4 ms by the polled clock, rejects spikes, and gives the pipeline its frames.</summary>
internal sealed class Sampler
{
    public const int PeriodUs = 1000000 / Sampling.EcgHz;

    public const int FramesPerTenth = Sampling.FlowHz / 10;

    /// <summary>A read within this of its slot is taken as it is. On a steep QRS slope that is an error of about 20 µV.</summary>
    private const int OnTimeUs = 250;

    /// <summary>After a read this late a slow board has no time left for a step, so the sampler catches up instead.</summary>
    private const int TooLateToWorkUs = 2400;

    /// <summary>A reading that moves more than 100 counts from the one before is checked by a second read.</summary>
    private const int JumpSquared = 100 * 100;

    // A flow sample is the mean of five reads centred on its frame's start, so it is whole after the frame's third read.
    private const int FlowReads = 3;
    private const int FrameReads = Sampling.EcgPerFrame;

    public readonly StallFiller Stalls = new StallFiller();

    /// <summary>Reads that came late, and were moved onto the grid.</summary>
    public long Late;

    private readonly short[] _leadOffFrame = { Sampling.LeadOff, Sampling.LeadOff, Sampling.LeadOff, Sampling.LeadOff, Sampling.LeadOff };
    private readonly IClock _clock;
    private readonly IAdc _adc;
    private readonly int[] _bases;
    private readonly short[] _slopes;
    private readonly FlowConverter _converter;
    private long _dueUs;
    private int _flow;
    private int _ecg;
    private int _flowSum;

    // How long after the latest slot the latest read was. A period or more means that it covers the next slot too.
    private long _lateUs;
    private long _lateReadUs;

    public Sampler(IClock clock, IAdc adc, Lineariser lineariser, FlowConverter converter)
    {
        _clock = clock;
        _adc = adc;
        _bases = lineariser.Bases;
        _slopes = lineariser.Slopes;
        _converter = converter;
    }

    /// <summary>Puts the grid's first slot one period from now.</summary>
    public void Restart()
    {
        _flow = Median(_adc.ReadFlow(), _adc.ReadFlow(), _adc.ReadFlow());
        _ecg = Median(_adc.ReadEcg(), _adc.ReadEcg(), _adc.ReadEcg());
        _flowSum = (Sampling.EcgPerFrame - FlowReads) * _flow;
        _lateUs = 0;
        _dueUs = _clock.NowUs() + PeriodUs;
    }

    /// <summary>Samples that many frames, which must fit the block that is being filled.</summary>
    /// <remarks>
    /// This is the box's hottest loop. It keeps its state in locals, and reads and converts in line, because a field
    /// or a long constant costs twice as much as a local, and a call twelve times as much.
    /// </remarks>
    public void Take(int count, FrameBlocks frames, Pipeline pipeline, FrameWork work)
    {
        short[] ecgSamples = frames.Ecg;
        IClock clock = _clock;
        IAdc adc = _adc;
        int[] bases = _bases;
        short[] slopes = _slopes;
        long periodUs = PeriodUs;
        long onTimeUs = OnTimeUs;
        long dueUs = _dueUs;
        long lateUs = _lateUs;
        long lateReadUs = _lateReadUs;
        int flowBefore = _flow;
        int ecgBefore = _ecg;
        int flowSum = _flowSum;
        int endFrame = frames.Next + count;
        for (int frame = frames.Next; frame < endFrame; frame++)
        {
            int at = frame * FrameReads;
            int flowWholeAt = at + FlowReads - 1;
            int lastAt = at + FrameReads - 1;
            for (; ; at++)
            {
                int ecg;
                if (lateUs >= periodUs)
                {
                    // A stall has passed this slot too.
                    lateUs -= periodUs;
                    Stalls.Fill(lateUs);
                    flowSum += Stalls.Flow;
                    ecg = Stalls.Ecg;
                }
                else
                {
                    lateUs = clock.WaitUntil(dueUs) - dueUs;
                    int flowRead = adc.ReadFlow();
                    int ecgRead = adc.ReadEcg();
                    int flowJump = flowRead - flowBefore;
                    if (flowJump * flowJump > JumpSquared)
                    {
                        flowRead = Median(flowBefore, flowRead, adc.ReadFlow());
                    }

                    int ecgJump = ecgRead - ecgBefore;
                    if (ecgJump * ecgJump > JumpSquared)
                    {
                        ecgRead = Median(ecgBefore, ecgRead, adc.ReadEcg());
                    }

                    if (lateUs <= onTimeUs)
                    {
                        flowSum += flowRead;
                        ecg = ecgRead;
                    }
                    else
                    {
                        // The slot lies on the line from the read before: the latest late one, unless that came before the last slot.
                        long beforeUs = dueUs - periodUs > lateReadUs ? dueUs - periodUs : lateReadUs;
                        lateReadUs = dueUs + lateUs;
                        long spanUs = lateReadUs - beforeUs;
                        Late++;
                        if (lateUs < periodUs)
                        {
                            flowSum += flowRead + (int)((flowBefore - flowRead) * lateUs / spanUs);
                            ecg = ecgRead + (int)((ecgBefore - ecgRead) * lateUs / spanUs);
                        }
                        else
                        {
                            Stalls.Begin(lateUs, spanUs, flowBefore, flowRead, ecgBefore, ecgRead);
                            flowSum += Stalls.Flow;
                            ecg = Stalls.Ecg;
                        }
                    }

                    flowBefore = flowRead;
                    ecgBefore = ecgRead;
                }

                int segment = ecg >> Lineariser.SegmentShift;
                ecgSamples[at] = (short)((bases[segment] + (slopes[segment] * ecg)) >> Lineariser.FractionBits);
                dueUs += periodUs;
                if (at == lastAt)
                {
                    break;
                }

                if (at == flowWholeAt)
                {
                    frames.Flow[frame] = (short)_converter.Convert(flowSum);
                    flowSum = 0;
                }

                if (work.Busy && lateUs < TooLateToWorkUs)
                {
                    work.WorkUntil(dueUs, dueUs - periodUs + lateUs);
                }
            }

            EndFrame(frame, frames, pipeline, work, dueUs);
        }

        _dueUs = dueUs;
        _lateUs = lateUs;
        _lateReadUs = lateReadUs;
        _flow = flowBefore;
        _ecg = ecgBefore;
        _flowSum = flowSum;
    }

    private static int Median(int a, int b, int c)
    {
        int low = a < b ? a : b;
        int high = a < b ? b : a;
        if (c < low)
        {
            return low;
        }

        return c > high ? high : c;
    }

    private void EndFrame(int frame, FrameBlocks frames, Pipeline pipeline, FrameWork work, long dueUs)
    {
        if (work.LeadOff)
        {
            Array.Copy(_leadOffFrame, 0, frames.Ecg, frame * FrameReads, FrameReads);
        }

        // The inbox may hold a result, but a push touches none.
        frames.Next = frame + 1;
        if (frames.Backlog == 0 && pipeline.Ready)
        {
            pipeline.Push(frames.Flow[frame], frames.Ecg, frame * FrameReads);
        }
        else
        {
            frames.Backlog++;
        }

        if (pipeline.Busy)
        {
            work.WorkUntil(dueUs, FrameWork.UnknownUs);
        }

        if (frame % FramesPerTenth == FramesPerTenth - 1)
        {
            work.AfterTenth();
        }
    }
}
