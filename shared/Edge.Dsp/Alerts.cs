using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;

namespace Edge.Dsp;

/// <summary>Tells the listener when lead off and the events of the breathing signal began and ended.</summary>
internal sealed class Alerts
{
    private readonly IPipelineListener _listener;
    private Reason _breathing;
    private int _number;
    private long _toFrame;
    private bool _leadOff;

    public Alerts(IPipelineListener listener)
    {
        _listener = listener;
    }

    public void Reset()
    {
        _breathing = Reason.None;
        _leadOff = false;
    }

    /// <summary>Gives one alert at most, which bounds the cost; another follows at the next call. A signal that is absent is null.</summary>
    public void Update(FlowEvent breathing, LeadOffSpan leadOff, long timeMs)
    {
        if (leadOff != null && leadOff.Lasts(timeMs) != _leadOff)
        {
            _leadOff = !_leadOff;
            _listener.OnAlert(Reason.LeadOff, _leadOff, leadOff.EdgeMs(start: _leadOff));
        }
        else if (breathing != null)
        {
            Update(breathing);
        }
    }

    private void Update(FlowEvent breathing)
    {
        if (_breathing == Reason.None)
        {
            if (breathing.Reason == Reason.None || !breathing.IsNamed)
            {
                return;
            }

            _breathing = breathing.Reason;
            _number = breathing.Number;
            _listener.OnAlert(_breathing, true, breathing.FromFrame * Sampling.FrameMs);
        }

        _toFrame = breathing.Number == _number ? breathing.ToFrame : _toFrame;
        if (breathing.Reason != _breathing || breathing.Number != _number)
        {
            _listener.OnAlert(_breathing, false, _toFrame * Sampling.FrameMs);
            _breathing = Reason.None;
        }
    }
}
