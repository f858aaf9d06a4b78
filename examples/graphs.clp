% A graph is a relation, so questions about it are relation algebra.

flights({ (oslo, paris), (paris, rome), (rome, oslo), (rome, cairo), (cairo, nairobi),
          (lima, paris) }).

% Where can one go from Oslo with exactly one change?
?- flights(_F), comp(_F, _F, _Twice), rimg(_Twice, {oslo}, Cities).

% Where can one go from Rome at all?
?- flights(_F), closure(_F, _Trips), rimg(_Trips, {rome}, Cities).

% Which cities lie on a round trip?
?- flights(_F), closure(_F, _Trips), inv(_Trips, _Back), inters(_Trips, _Back, _Both),
   dom(_Both, Cities).

% Where is one stranded?
?- flights(_F), dom(_F, _From), ran(_F, _To), diff(_To, _From, Cities).

% The same constraints run backwards. Which one new flight would let Nairobi reach Rome in two?
?- flights(_F), comp({[nairobi, City]}, _F, {[nairobi, rome]}).

% Which two European airports handle every flight into Europe or out of it?
?- flights(_F), _Europe = {oslo, paris, rome},
   dres(_Europe, _F, _Out), rres(_F, _Europe, _In), sdiff(_Out, _In, _Crossing),
   subset(Cities, _Europe), size(Cities, 2),
   foreach([_A, _B] in _Crossing, _A in Cities or _B in Cities).
