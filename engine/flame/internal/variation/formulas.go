package variation

// formulas restates flam3's variations without branches, so that they can be compiled for many points at once.
// Each is the body of a Go function, and draws its random numbers in the order of the variation's Func.
//
// A formula knows x, y, the weight w, the coefs c0 to c5, its parameters, and the definitions below.
// when(a < b, c, d) chooses, and a call that gives two numbers counts as two.
var formulas = [...]struct{ name, body string }{
	{"sinusoidal", "return sin(x), sin(y)"},
	{"spherical", "return scale(x, y, 1/(r2+eps))"},
	{"swirl", "return x*sin(r2) - y*cos(r2), x*cos(r2) + y*sin(r2)"},
	{"horseshoe", "return scale(x*x-y*y, 2*x*y, 1/(r+eps))"},
	{"polar", "return theta/pi, r-1"},
	{"handkerchief", "return r*sin(theta+r), r*cos(theta-r)"},
	{"heart", "return r*sin(theta*r), -r*cos(theta*r)"},
	{"disc", "return scale(sin(pi*r), cos(pi*r), theta/pi)"},
	{"spiral", "return scale(y/r+sin(r), x/r-cos(r), 1/(r+eps))"},
	{"hyperbolic", "return x/r2, y"},
	{"diamond", "return scale(x*cos(r), y*sin(r), 1/r)"},
	{"ex", "m, n := sin(theta+r), cos(theta-r); return scale(m*m*m+n*n*n, m*m*m-n*n*n, r)"},
	{"julia", "return polar(sqrt(r), theta/2+pi*floor(2*random()))"},
	{"bent", "return when(x < 0, 2*x, x), when(y < 0, y/2, y)"},
	{"waves", "return x + c2*sin(y/(c4*c4+eps)), y + c3*sin(x/(c5*c5+eps))"},
	{"fisheye", "return scale(y, x, 2/(r+1))"},
	{"popcorn", "return x + c4*sin(tan(3*y)), y + c5*sin(tan(3*x))"},
	{"exponential", "return polar(exp(x-1), pi*y)"},
	{"power", "return scale(y, x, pow(r, x/r-1))"},
	{"cosine", "return complexCos(pi*x, y)"},
	{"rings", "q := c4*c4 + eps; return scale(y, x, (rem(r+q, 2*q)-q+r*(1-q))/r)"},
	{"fan", "return fan(c4, c5)"},
	{"blob", "return scale(x, y, (low+high)/2+(high-low)/2*sin(waves*theta))"},
	{"pdj", "return sin(a*y) - cos(b*x), sin(c*x) - cos(d*y)"},
	{"fan2", "u, v := fan(paramX, paramY); return v, u"},
	{"rings2", "q := val*val + eps; return scale(x, y, 2-q-2*q*floor((r+q)/(2*q))/r)"},
	{"eyefish", "return scale(x, y, 2/(r+1))"},
	{"bubble", "return scale(x, y, 4/(r2+4))"},
	{"cylinder", "return sin(x), y"},
	{"perspective", "return scale(x, y*cos(angle*pi/2), dist/(dist-y*sin(angle*pi/2)))"},
	{"noise", "u, v := polar(random(), tau*random()); return x*u, y*v"},
	{"julian", "return polar(pow(r2, dist/power/2), (phi+tau*floor(abs(power)*random()))/power)"},
	{"juliascope", `k := floor(abs(power) * random())
		return polar(pow(r2, dist/power/2), (phi*(1-2*rem(k, 2))+tau*k)/power)`},
	{"blur", "return polar(random(), tau*random())"},
	{"gaussian_blur", "return polar(gauss(), tau*random())"},
	{"radial_blur", `g := w * gauss()
		u, v := cos(g*sin(angle*pi/2))+g*cos(angle*pi/2)-1, sin(g*sin(angle*pi/2))
		return scale(x*u-y*v, x*v+y*u, 1/w)`},
	{"pie", "return polar(random(), rotation+tau/slices*(trunc(random()*slices+0.5)+random()*thickness))"},
	{"ngon", `sector := tau / sides
		a := phi - sector*floor(phi/sector)
		return scale(x, y, (corners*(1/(cos(when(sector/2 < a, a-sector, a))+eps)-1)+circle)/(pow(r2, power/2)+eps))`},
	{"curl", "return divide(x, y, 1+c1*x+c2*(x*x-y*y), c1*y+2*c2*x*y)"},
	{"rectangles", "return mirror(x, paramX), mirror(y, paramY)"},
	{"arch", "a := pi * w * random(); return sin(a), sin(a)*tan(a)"},
	{"tangent", "return scale(sin(x), sin(y), 1/cos(y))"},
	{"square", "return random() - 0.5, random() - 0.5"},
	{"rays", "return scale(cos(x), sin(y), w*tan(pi*w*random())/(r2+eps))"},
	{"blade", "a := w * r * random(); return x*(cos(a)+sin(a)), x*(cos(a)-sin(a))"},
	{"secant2", "k := cos(w * r); return x, 1/k - sign(k)"},
	{"twintrian", `a := w * r * random()
		k := when(0 < abs(sin(a)), 2/ln(10)*ln(abs(sin(a)))+cos(a), -30)
		return x*k, x*(k-pi*sin(a))`},
	{"cross", "k := (x - y) * (x + y); return scale(x, y, 1/sqrt(k*k+eps))"},
	{"disc2", `a, k := pi*rot*(x+y), 1+twist-min(max(twist, -tau), tau)
		return scale(sin(a)+k*(cos(twist)-1), cos(a)+k*sin(twist), theta/pi)`},
	{"super_shape", `a, k := m/4*phi+pi/4, min(max(rnd, 0), 1)
		outline := pow(pow(abs(cos(a)), n2)+pow(abs(sin(a)), n3), -1/n1)
		return scale(x, y, (k*random()+(1-k)*r-holes)*outline/r)`},
	{"flower", "return scale(x, y, (random()-holes)*cos(petals*phi)/r)"},
	{"conic", "return scale(x, y, (random()-holes)*eccentricity/(r+eccentricity*x))"},
	{"parabola", "return height*random()*sin(r)*sin(r), width*random()*cos(r)"},
	{"bent2", "return when(x < 0, paramX*x, x), when(y < 0, paramY*y, y)"},
	{"bipolar", "return ln(norm(x+1, y)/norm(x-1, y))/tau, wrap(atan2(2*y, r2-1)/pi-shift, 1)"},
	{"boarders", `u, v := x-floor(x+0.5), y-floor(y+0.5)
		k := when(random() < 0.75, 0.25/max(abs(u), abs(v)), 0) - 0.5
		return x + k*u, y + k*v`},
	{"butterfly", "return scale(x, 2*y, sqrt(16/(3*pi)*abs(x*y)/(x*x+4*y*y+eps)))"},
	{"cell", "return shuffle(x, size), -shuffle(y, size)"},
	{"cpow", "return complexPow(paramR/power, i/power, tau/power*floor(power*random()))"},
	{"curve", "return x + xamp*exp(y*y/-(xlength*xlength)), y + yamp*exp(x*x/-(ylength*ylength))"},
	{"edisc", `across, out := elliptic(x, y)
		return scale(complexCosh(pi/2-across, out), 1/11.57034632)`},
	{"elliptic", "return scale(elliptic(x, y), 2/pi)"},
	{"escher", "return complexPow((1+cos(beta))/2, sin(beta)/2, 0)"},
	{"foci", "return scale(sinh(x), sin(y), 1/(cosh(x)-cos(y)))"},
	{"lazysusan", `u, v := x-paramX, y+paramY
		d := sqrt(norm(u, v))
		a, k := spin+twist*(w-d), 1+space/d
		return when(d < w, u*cos(a)-v*sin(a), u*k) + paramX/w, when(d < w, u*sin(a)+v*cos(a), v*k) - paramY/w`},
	{"loonie", "k := w*w/r2 - 1; return scale(x, y, when(0 < k, sqrt(k), 1))"},
	{PreBlur, "return polar(gauss(), tau*random())"},
	{"modulus", "return wrap(x, paramX), wrap(y, paramY)"},
	{"oscilloscope", `edge := amplitude*exp(-damping*abs(x))*cos(tau*frequency*x) + separation
		return x, when(edge < abs(y), y, -y)`},
	{"polar2", "return theta/pi, ln(r2)/tau"},
	{"popcorn2", "return x + paramX*sin(tan(c*y)), y + paramY*sin(tan(c*x))"},
	{"scry", "return scale(x, y, 1/(w*r*(r2+1/(w+eps))))"},
	{"separation", "return sign(x)*sqrt(norm(x, paramX)) - x*xinside, sign(y)*sqrt(norm(y, paramY)) - y*yinside"},
	{"split", "return x*sign(cos(pi*ysize*y)), y*sign(cos(pi*xsize*x))"},
	{"splits", "return x + paramX*sign(x), y + paramY*sign(y)"},
	{"stripes", "u := x - floor(x+0.5); return x - u*space, y + warp*u*u"},
	{"wedge", "return polar(r+hole, wedges(phi+swirl*r))"},
	{"wedge_julia", "return polar(pow(r2, dist/power/2), wedges((phi+tau*floor(abs(power)*random()))/power))"},
	{"wedge_sph", "k := 1 / (r + eps); return polar(k+hole, wedges(phi+swirl*k))"},
	{"whorl", "return polar(r, phi+when(r < w, inside, outside)/(w-r))"},
	{"waves2", "return x + scalex*sin(freqx*y), y + scaley*sin(freqy*x)"},
	{"exp", "return polar(exp(x), y)"},
	{"log", "return 0.5/ln(base)*ln(r2), phi"},
	{"sin", "return complexSin(x, y)"},
	{"cos", "return complexCos(x, y)"},
	{"tan", "return divide(complexSin(x, y), complexCos(x, y))"},
	{"sec", "return divide(1, 0, complexCos(x, y))"},
	{"csc", "return divide(1, 0, complexSin(x, y))"},
	{"cot", "return divide(complexCos(x, y), complexSin(x, y))"},
	{"sinh", "return complexSinh(x, y)"},
	{"cosh", "return complexCosh(x, y)"},
	{"tanh", "return divide(complexSinh(x, y), complexCosh(x, y))"},
	{"sech", "return divide(1, 0, complexCosh(x, y))"},
	{"csch", "return divide(1, 0, complexSinh(x, y))"},
	{"coth", "return divide(complexCosh(x, -y), complexSinh(x, -y))"},
	{"auger", `return x + sym*weight*(scale/2+abs(x))*sin(freq*y), y + weight*(scale/2+abs(y))*sin(freq*x)`},
	{"flux", "return polar((2+spread)*sqrt(sqrt(norm(x+w, y)/norm(x-w, y))), (atan2(y, x-w)-atan2(y, x+w))/2)"},
	{"mobius", "return divide(re_a*x-im_a*y+re_b, re_a*y+im_a*x+im_b, re_c*x-im_c*y+re_d, re_c*y+im_c*x+im_d)"},
	{"hemisphere", "return scale(x, y, 1/sqrt(r2+1))"},
}

// definitions are shared by the formulas. A number that is never used costs nothing.
// The parameters x, y and r go by paramX, paramY and paramR.
const definitions = `
	norm := func(a, b float) { return a*a + b*b }
	r2 := norm(x, y)
	r := sqrt(r2)
	theta, phi := atan2(x, y), atan2(y, x)

	sign := func(a float) { return when(a < 0, -1, 1) }
	rem := func(a, period float) { return a - period*trunc(a/period) }
	wrap := func(a, half float) { return when(half < abs(a), sign(a)*(rem(abs(a)+half, 2*half)-half), a) }
	tan := func(a float) { return sin(a) / cos(a) }
	ln := func(a float) { return ln2 * log2(a) }
	exp := func(a float) { return exp2(a / ln2) }
	pow := func(a, b float) { return exp2(b * log2(a)) }
	sinh := func(a float) { return exp(a)/2 - 0.5/exp(a) }
	cosh := func(a float) { return exp(a)/2 + 0.5/exp(a) }

	scale := func(a, b, k float) { return a * k, b * k }
	polar := func(radius, a float) { return radius * cos(a), radius * sin(a) }
	divide := func(a, b, c, d float) { return scale(a*c+b*d, b*c-a*d, 1/norm(c, d)) }
	complexSin := func(a, b float) { return sin(a) * cosh(b), cos(a) * sinh(b) }
	complexCos := func(a, b float) { return cos(a) * cosh(b), -sin(a) * sinh(b) }
	complexSinh := func(a, b float) { return sinh(a) * cos(b), cosh(a) * sin(b) }
	complexCosh := func(a, b float) { return cosh(a) * cos(b), sinh(a) * sin(b) }
	complexPow := func(re, im, turn float) { return polar(exp(re/2*ln(r2)-im*phi), re*phi+im/2*ln(r2)+turn) }

	mirror := func(a, size float) { return when(0 < abs(size), (2*floor(a/size)+1)*size-a, a) }
	shuffle := func(a, size float) { k := floor(a / size); return a + (abs(2*k+0.5)-0.5-k)*size }
	wedges := func(a float) { return a*(1-angle*count/tau) + angle*floor((count*a+pi)/tau) }
	elliptic := func(u, v float) {
		// The mean distance from the foci, less 1 and less a, is summed from parts that cannot cancel.
		a := abs(u)
		far, near := v*v/(sqrt(norm(a+1, v))+a+1), sqrt(norm(a-1, v))+abs(a-1)
		overOne, overA := (far+when(a < 1, v*v/near, near))/2, (far+when(a < 1, near, v*v/near))/2
		return atan2(u, sqrt(overA*(overA+2*a))), sign(v) * ln(1+overOne+sqrt(overOne))
	}
	fan := func(size, offset float) {
		half := pi / 2 * (size*size + eps)
		k := sign(half-rem(theta+offset, 2*half)) * sin(half)
		return y*cos(half) - x*k, x*cos(half) + y*k
	}
`
