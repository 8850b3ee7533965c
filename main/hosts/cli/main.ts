import './head-start.ts';
import './program.ts';
