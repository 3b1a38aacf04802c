using System.Reflection;
using Edge.Dsp.HeartRhythm;
using Edge.Simulator.Metering;

namespace Edge.Dsp.Tests;

/// <summary>One step of the pipeline. <paramref name="Kind"/> names the stage that did the work, and its phase.</summary>
internal readonly record struct MeteredStep(string Kind, int Budget, long Cost, bool KindGoesOn, bool OfHeart);

/// <summary>Runs the nanoFramework build of the pipeline, and meters each step.</summary>
internal sealed class MeteredSteps
{
    /// <summary>The kind of every step that must be taken before the next frame.</summary>
    public const string Urgent = "urgent";

    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly MeteredBuild _device = new();
    private readonly Dictionary<Type, (FieldInfo[] Stages, FieldInfo? Phase)> _fields = [];
    private readonly FieldInfo _stageBusy;

    public MeteredSteps() => _stageBusy = _device.TwinOf(typeof(Stage)).GetField(nameof(Stage.Busy))!;

    /// <summary>With <paramref name="starved"/>, a window's analysis gets no step until the pipeline insists.</summary>
    public IEnumerable<MeteredStep> Of(short[] flow, short[] ecg, Func<int> nextBudget, bool starved = false)
    {
        object pipeline = _device.New<Pipeline>((object)_device.TwinOf(BreathingSignal.CalibratedFlow), true, (object)_device.Listener<IPipelineListener>());
        var type = pipeline.GetType();
        var push = type.GetMethod(nameof(Pipeline.Push))!.CreateDelegate<Action<int, short[], int>>(pipeline);
        var work = type.GetMethod(nameof(Pipeline.Work), Members)!.CreateDelegate<Action<int>>(pipeline);
        var (busy, ready) = (type.GetField(nameof(Pipeline.Busy), Members)!, type.GetField(nameof(Pipeline.Ready), Members)!);
        var window = PartOf<WindowAnalysis>(pipeline);
        var heart = PartOf<RhythmAnalysis>(PartOf<HeartRhythmAnalyzer>(pipeline));
        string Kind() => (bool)ready.GetValue(pipeline)! ? KindOf(window) : Urgent;
        for (var frame = 0; frame < flow.Length; frame++)
        {
            push(flow[frame], ecg, frame * Sampling.EcgPerFrame);
            for (var kind = Kind(); (bool)busy.GetValue(pipeline)! && (!starved || kind == Urgent);)
            {
                var (budget, ofHeart) = (nextBudget(), (bool)_stageBusy.GetValue(heart)!);
                var cost = _device.CostOf(() => work(budget));
                var next = Kind();
                yield return new MeteredStep(kind, budget, cost, next == kind, ofHeart);
                kind = next;
            }
        }
    }

    private static object PartOf<T>(object whole) => whole.GetType().GetFields(Members).Single(field => field.FieldType.Name == typeof(T).Name).GetValue(whole)!;

    // A stage hands its step on to the one of its parts that is busy.
    private string KindOf(object stage)
    {
        var type = stage.GetType();
        if (!_fields.TryGetValue(type, out var fields))
        {
            var all = type.GetFields(Members);
            fields = _fields[type] = ([.. all.Where(field => field.FieldType.IsAssignableTo(_stageBusy.DeclaringType))], all.SingleOrDefault(field => field.FieldType.Name == "Phase"));
        }

        var inner = fields.Stages.Select(field => field.GetValue(stage)).FirstOrDefault(part => part is not null && (bool)_stageBusy.GetValue(part)!);
        return inner is null ? $"{type.Name} {fields.Phase?.GetValue(stage)}".TrimEnd() : KindOf(inner);
    }
}
