// A script that imports this works for the default city, where the labelled data and the workloads come from.
import { useCity } from '../src/domain/city/current.ts';
import { bundledCity } from '../src/platform/city/folder.ts';

useCity(bundledCity());
