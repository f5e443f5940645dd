%CompositeModule everything

%Include base.sip
%Include extension.sip
