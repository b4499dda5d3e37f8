/// <reference types="logferry/modules" />
import { configure } from "logferry";
import esbuild from "logferry/esbuild";
import rollup from "logferry/rollup";
import vite, { type BundlerOptions } from "logferry/vite";
import webpack from "logferry/webpack";
import config from "./log4j2.xml";

const options: BundlerOptions = { url: "/log4j2.xml", runtime: "service-worker" };
export const plugins = [esbuild, rollup, vite, webpack].map((logferry) => logferry(options));

configure(config);
