% Points of the Mandelbrot set: floating-point arithmetic in a loop.

stays(N, X, Y, CX, CY) :-
    (   N =:= 0
    ->  true
    ;   XX is X * X,
        YY is Y * Y,
        XX + YY =< 4.0,
        X1 is XX - YY + CX,
        Y1 is 2.0 * X * Y + CY,
        M is N - 1,
        stays(M, X1, Y1, CX, CY)
    ).

inside(I, J) :- CX is I / 64.0 - 2.0, CY is J / 64.0 - 1.0, stays(200, 0.0, 0.0, CX, CY).

main :-
    findall(x, (between(0, 191, I), between(0, 127, J), inside(I, J)), Points),
    length(Points, Count),
    Count > 6000.
