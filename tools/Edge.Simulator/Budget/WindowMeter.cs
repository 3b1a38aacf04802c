using Edge.Analysis.Input;
using Edge.Dsp;
using Edge.Simulator.Metering;

namespace Edge.Simulator.Budget;

/// <summary>Counts the work that the pipeline does once a window, in steps as large as the box gives.</summary>
internal static class WindowMeter
{
    private const int StepBudget = Firmware.Scheduler.MostBudget;

    // A window is closed at its end, and analysed 3 s later.
    private const int AnalysisFrame = 3 * Sampling.FlowHz;

    /// <summary>The cost of the dearest window. Without <paramref name="withEcg"/> that is the flow's transform and little else.</summary>
    public static long Dearest(MeteredBuild build, IFrameSource source, bool withEcg)
    {
        var pipeline = build.New<Pipeline>((object)build.TwinOf(source.Breathing), withEcg, (object)build.Listener<IPipelineListener>());
        var (flow, ecg) = (new short[1], new short[Sampling.EcgPerFrame]);
        long dearest = 0, window = 0;
        for (var frames = 1L; source.Read(flow, ecg) > 0; frames++)
        {
            pipeline.Push((int)flow[0], ecg, 0);
            var before = build.Cost;
            while ((bool)pipeline.Busy)
            {
                pipeline.Work(StepBudget);
            }

            window = (frames % Sampling.FramesPerWindow) switch
            {
                0 => build.Cost - before,
                AnalysisFrame => window + build.Cost - before,
                _ => window,
            };
            dearest = Math.Max(dearest, window);
        }

        return dearest;
    }
}
